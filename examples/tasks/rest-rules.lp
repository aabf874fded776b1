\ ana_mon_day is 1 if Ana works Monday's day shift.
Minimize
 pay: 200 ana_mon_day + 240 ana_mon_night + 200 ana_tue_day
    + 210 ben_mon_day + 290 ben_mon_night + 260 ben_tue_day
Subject To
 \ Each shift needs one nurse.
 mon_day:   ana_mon_day + ben_mon_day >= 1
 mon_night: ana_mon_night + ben_mon_night >= 1
 tue_day:   ana_tue_day + ben_tue_day >= 1
 \ Nobody works twice in a day.
 ana_mon: ana_mon_day + ana_mon_night <= 1
 ben_mon: ben_mon_day + ben_mon_night <= 1
 \ Nobody works the day after a night.
 ana_rest: ana_mon_night + ana_tue_day <= 1
 ben_rest: ben_mon_night + ben_tue_day <= 1
Binaries
 ana_mon_day ana_mon_night ana_tue_day ben_mon_day ben_mon_night ben_tue_day
End
