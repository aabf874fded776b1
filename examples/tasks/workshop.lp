\ A week in a furniture workshop
Maximize
 profit: 45 chairs + 120 tables + 30 shelves
Subject To
 timber:  5 chairs + 20 tables + 6 shelves <= 400
 joinery: 10 chairs + 15 tables + 3 shelves <= 450
 finish:  2 chairs + 4 tables + 1.5 shelves <= 110
Bounds
 shelves <= 25
Generals
 chairs tables shelves
End
