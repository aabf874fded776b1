openapi: 3.0.3
info:
  title: alphacut
  version: "1"
  description: |
    Solves optimisation problems whose data are vague. POST a problem to its model's route, and get the
    non-dominated solutions with their possibility, necessity or satisfaction. The service keeps no state.

    The schemas show the clean form of a request. The service also takes gzip, UTF-16, numbers in quotes, `null`
    for an optional field, and names in any letter case. It refuses a field that it does not know. No number may
    be above 1e15 in size. Answers may gain fields.
servers:
  - url: /
security:
  - {}
  - token: []
tags:
  - {name: Paths, description: Routes over roads that may be closed.}
  - {name: Trees, description: Networks that join every node.}
  - {name: Flows, description: Flows and shipments.}
  - {name: Linear programs, description: Programs with vague right-hand sides.}
  - {name: Scheduling, description: Orders of jobs and timetables.}
  - {name: Calculator, description: Fuzzy arithmetic.}
  - {name: Service, description: 'The catalogue, health and metrics.'}
paths:
  /v1/solve/shortest-path:
    post:
      operationId: solveShortestPath
      tags: [Paths]
      summary: Routes that trade a length goal against existence
      description: >-
        The front of the measure of a route's length against its existence, safest route first. Lengths must not be negative; for `possibility`, no cut of one may be.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/ShortestPathRequest"}
            example:
              {
                "source": "Zurich",
                "target": "Milan",
                "goal": {"full": 200, "zero": 330},
                "measure": "necessity",
                "arcs": [
                  {"from": "Zurich", "to": "Lucerne", "length": [35, 40, 55]},
                  {"from": "Zurich", "to": "Chur", "length": [75, 80, 95]},
                  {"from": "Lucerne", "to": "Lugano", "length": [105, 110, 130], "existence": 0.6},
                  {"from": "Chur", "to": "Lugano", "length": [100, 105, 125], "existence": 0.85},
                  {"from": "Chur", "to": "St. Moritz", "length": [70, 75, 85]},
                  {"from": "St. Moritz", "to": "Milan", "length": [140, 150, 170], "existence": 0.95},
                  {"from": "Lugano", "to": "Milan", "length": [55, 60, 80]}
                ]
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ShortestPathAnswer"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/solve/spanning-tree:
    post:
      operationId: solveSpanningTree
      tags: [Trees]
      summary: The tree that best keeps to a budget
      description: >-
        One tree with the greatest measure or, with `front`, every extreme trade-off between centre and spread, best measure first.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SpanningTreeRequest"}
            example:
              {
                "goal": {"full": 150, "zero": 210},
                "front": true,
                "edges": [
                  {"from": "Leeds", "to": "York", "cost": [34, 38, 44]},
                  {"from": "Leeds", "to": "Manchester", "cost": [44, 50, 95]},
                  {"from": "Leeds", "to": "Sheffield", "cost": [40, 44, 50]},
                  {"from": "Sheffield", "to": "Manchester", "cost": [54, 58, 66]},
                  {"from": "York", "to": "Hull", "cost": [30, 34, 62]},
                  {"from": "Leeds", "to": "Hull", "cost": [50, 52, 56]},
                  {"from": "Sheffield", "to": "York", "cost": [58, 60, 62]}
                ]
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SpanningTreeAnswer"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/solve/random-spanning-tree:
    post:
      operationId: solveRandomSpanningTree
      tags: [Trees]
      summary: The best tree when costs are vague and random
      description: >-
        Each cost is a symmetric fuzzy number whose centre is normally distributed. The tree has the greatest measure that is reached with probability `confidence`.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/RandomSpanningTreeRequest"}
            example:
              {
                "confidence": 0.95,
                "goal": {"full": 160, "zero": 240},
                "edges": [
                  {"from": "Oslo", "to": "Bergen", "mean": 46, "stddev": 20, "spread": 6},
                  {"from": "Oslo", "to": "Kristiansand", "mean": 32, "stddev": 3, "spread": 4},
                  {"from": "Oslo", "to": "Trondheim", "mean": 52, "stddev": 6, "spread": 5},
                  {"from": "Kristiansand", "to": "Stavanger", "mean": 30, "stddev": 4, "spread": 3},
                  {"from": "Stavanger", "to": "Bergen", "mean": 55, "stddev": 5, "spread": 8},
                  {"from": "Bergen", "to": "Trondheim", "mean": 70, "stddev": 12, "spread": 9}
                ]
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/RandomSpanningTreeAnswer"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/solve/max-flow:
    post:
      operationId: solveMaxFlow
      tags: [Flows]
      summary: Flow value against existence
      description: >-
        The front of the greatest flow from source to target against existence, each point with its bottleneck.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/MaxFlowRequest"}
            example:
              {
                "source": "Rotterdam",
                "target": "Basel",
                "arcs": [
                  {"from": "Rotterdam", "to": "Duisburg", "capacity": 90},
                  {"from": "Rotterdam", "to": "Antwerp", "capacity": 50},
                  {"from": "Duisburg", "to": "Mannheim", "capacity": 40},
                  {"from": "Duisburg", "to": "Basel", "capacity": 45, "existence": 0.5},
                  {"from": "Antwerp", "to": "Metz", "capacity": 35, "existence": 0.9},
                  {"from": "Antwerp", "to": "Mannheim", "capacity": 20, "existence": 0.7},
                  {"from": "Mannheim", "to": "Basel", "capacity": 70},
                  {"from": "Metz", "to": "Basel", "capacity": 30}
                ]
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/MaxFlowAnswer"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/solve/sharing:
    post:
      operationId: solveSharing
      tags: [Flows]
      summary: A maximal flow, shared fairly
      description: >-
        At each level of existence the flow is maximal and as even as it can be. The criterion picks which levels make the front.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/SharingRequest"}
            example:
              {
                "criterion": "max-min",
                "sources": [{"node": "Reservoir", "supply": 100}, {"node": "Wells", "supply": 20}],
                "sinks": [{"node": "Seville", "weight": 3}, {"node": "Cordoba", "weight": 2}, {"node": "Huelva", "weight": 1}],
                "arcs": [
                  {"from": "Reservoir", "to": "Cordoba", "capacity": 70},
                  {"from": "Cordoba", "to": "Seville", "capacity": 24},
                  {"from": "Wells", "to": "Huelva", "capacity": 12},
                  {"from": "Reservoir", "to": "Seville", "capacity": 18, "existence": 0.8},
                  {"from": "Wells", "to": "Seville", "capacity": 15, "existence": 0.6},
                  {"from": "Cordoba", "to": "Huelva", "capacity": 10, "existence": 0.6}
                ]
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/SharingAnswer"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/solve/min-cost-flow:
    post:
      operationId: solveMinCostFlow
      tags: [Flows]
      summary: Cost against existence
      description: >-
        The front of the least cost of meeting every supply and demand against existence. Costs may be negative.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/MinCostFlowRequest"}
            example:
              {
                "supplies": {"Hamburg": 60, "Gdansk": 40, "Prague": -45, "Vienna": -55},
                "arcs": [
                  {"from": "Hamburg", "to": "Berlin", "cost": 3},
                  {"from": "Gdansk", "to": "Warsaw", "cost": 4},
                  {"from": "Berlin", "to": "Prague", "cost": 5},
                  {"from": "Warsaw", "to": "Vienna", "cost": 8},
                  {"from": "Prague", "to": "Vienna", "cost": 4, "capacity": 30},
                  {"from": "Hamburg", "to": "Prague", "cost": 5, "capacity": 35, "existence": 0.8},
                  {"from": "Gdansk", "to": "Vienna", "cost": 9, "capacity": 25, "existence": 0.6},
                  {"from": "Berlin", "to": "Vienna", "cost": 6, "capacity": 20, "existence": 0.4}
                ]
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/MinCostFlowAnswer"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/solve/flexible-flow:
    post:
      operationId: solveFlexibleFlow
      tags: [Flows]
      summary: The flow that best meets soft capacities and a goal
      description: >-
        The least satisfaction over all capacities, lower bounds and the goal is maximal, and then the value is.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/FlexibleFlowRequest"}
            example:
              {
                "source": "Stadium",
                "target": "Station",
                "goal": {"full": 150, "zero": 90},
                "integer": true,
                "arcs": [
                  {"from": "Stadium", "to": "North gate", "capacity": {"full": 60, "zero": 90}},
                  {"from": "Stadium", "to": "South gate", "capacity": {"full": 50, "zero": 70}},
                  {"from": "North gate", "to": "Footbridge", "capacity": 45},
                  {"from": "North gate", "to": "High Street", "capacity": {"full": 20, "zero": 40}},
                  {"from": "South gate", "to": "High Street", "capacity": {"full": 55, "zero": 80}},
                  {"from": "Footbridge", "to": "Station", "capacity": {"full": 40, "zero": 55}},
                  {"from": "High Street", "to": "Station", "capacity": {"full": 70, "zero": 100}}
                ]
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/FlexibleFlowAnswer"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/solve/transportation:
    post:
      operationId: solveTransportation
      tags: [Flows]
      summary: Shipments that spread a shortage evenly
      description: >-
        The least satisfaction over supplies, demands and the budget is maximal, and then the cost is least.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TransportationRequest"}
            example:
              {
                "sources": [
                  {"id": "Lille", "supply": {"full": 100, "zero": 130}},
                  {"id": "Lyon", "supply": {"full": 80, "zero": 100}}
                ],
                "sinks": [
                  {"id": "Paris", "demand": {"full": 110, "zero": 90}},
                  {"id": "Nantes", "demand": {"full": 50, "zero": 35}},
                  {"id": "Marseille", "demand": {"full": 60, "zero": 45}}
                ],
                "costs": [
                  [2, 6, null],
                  [5, 7, 3]
                ],
                "budget": {"full": 600, "zero": 800},
                "integer": true
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/TransportationAnswer"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/solve/linear-program:
    post:
      operationId: solveLinearProgram
      tags: [Linear programs]
      summary: A linear program with vague right-hand sides
      description: >-
        The curve of the objective against possibility over `levels` or, with `reward`, the one level that is best overall. A program that cannot be solved to 1e-6 gets a 422 of the type `urn:alphacut:problem:inaccurate`.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/LinearProgramRequest"}
            example:
              {
                "sense": "max",
                "variables": [
                  {"name": "doors", "cost": 300},
                  {"name": "windows", "cost": 500}
                ],
                "constraints": [
                  {"name": "metal shop", "terms": {"doors": 1}, "relation": "<=", "rhs": 4},
                  {"name": "wood shop", "terms": {"windows": 2}, "relation": "<=", "rhs": [10, 12, 14]},
                  {"name": "assembly", "terms": {"doors": 3, "windows": 2}, "relation": "<=", "rhs": [16, 18, 24],
                   "tolerance": {"full": 0, "zero": 5}}
                ],
                "levels": [0, 0.25, 0.5, 0.75, 1]
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/LinearProgramAnswer"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/solve/due-dates:
    post:
      operationId: solveDueDates
      tags: [Scheduling]
      summary: The order that best satisfies soft due dates
      description: >-
        One machine. The least satisfied job is as satisfied as it can be.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/DueDatesRequest"}
            example:
              {
                "measure": "necessity",
                "jobs": [
                  {"id": "menus", "duration": [1, 2, 3], "due": {"full": 8, "zero": 14}},
                  {"id": "posters", "duration": [2, 3, 5], "due": {"full": 4, "zero": 16}},
                  {"id": "ballots", "duration": [3, 4, 5], "due": {"full": 5, "zero": 6}},
                  {"id": "catalogue", "duration": [4, 5, 8], "due": {"full": 15, "zero": 24}}
                ]
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/DueDatesAnswer"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/solve/lateness:
    post:
      operationId: solveLateness
      tags: [Scheduling]
      summary: Maximum lateness against soft precedences
      description: >-
        One machine. The front of the maximum lateness against the satisfaction of the precedences.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/LatenessRequest"}
            example:
              {
                "jobs": [
                  {"id": "white", "duration": [2, 3, 4], "due": 14},
                  {"id": "yellow", "duration": [1, 2, 3], "due": 11},
                  {"id": "red", "duration": [3, 4, 6], "due": 7},
                  {"id": "black", "duration": [2, 3, 4], "due": 4}
                ],
                "precedences": [
                  {"before": "white", "after": "yellow"},
                  {"before": "yellow", "after": "red", "reversed": 0.5},
                  {"before": "red", "after": "black", "reversed": 0.8},
                  {"before": "white", "after": "black", "reversed": 0.6}
                ]
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/LatenessAnswer"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/solve/tardy-jobs:
    post:
      operationId: solveTardyJobs
      tags: [Scheduling]
      summary: The order with the fewest tardy jobs
      description: >-
        One machine. A job is tardy if the share `lambda` or more of its completion lies past its due date.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TardyJobsRequest"}
            example:
              {
                "lambda": 0.25,
                "jobs": [
                  {"id": "brakes", "duration": [1, 2, 3], "due": 4},
                  {"id": "gearbox", "duration": [4, 5, 9], "due": 8},
                  {"id": "tyres", "duration": [0.5, 1, 1.5], "due": 5},
                  {"id": "clutch", "duration": [2, 3, 5], "due": 9},
                  {"id": "exhaust", "duration": [1, 2, 2.5], "due": 10}
                ]
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/TardyJobsAnswer"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/solve/open-shop:
    post:
      operationId: solveOpenShop
      tags: [Scheduling]
      summary: A timetable of unit tasks in soft windows
      description: >-
        Each job spends one period on each machine. The least satisfaction over starts, ends and draws of the resource is maximal.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/OpenShopRequest"}
            example:
              {
                "machines": 3,
                "jobs": [
                  {"id": "Ada", "end": {"full": 3, "zero": 5}},
                  {"id": "Ben", "end": {"full": 3, "zero": 7}},
                  {"id": "Chloe", "start": {"full": 2, "zero": 0}, "end": {"full": 5, "zero": 7}},
                  {"id": "Dev", "start": {"full": 1, "zero": -1}, "end": {"full": 4, "zero": 8}}
                ],
                "resource": [2, 2, {"full": 2, "zero": 4}, {"full": 2, "zero": 4}, 2, 2]
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/OpenShopAnswer"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/evaluate:
    post:
      operationId: evaluate
      tags: [Calculator]
      summary: Fuzzy arithmetic and measures
      description: >-
        The exact cuts of an expression, its measures against a `goal`, and its order against `compare_to`.
      parameters:
        - $ref: "#/components/parameters/Timeout"
        - $ref: "#/components/parameters/Detail"
        - $ref: "#/components/parameters/Format"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/EvaluateRequest"}
            example:
              {
                "expression": {"multiply": [[8, 10, 13], {"add": [[4, 5, 7], 1]}]},
                "goal": {"full": 55, "zero": 90},
                "compare_to": [45, 70, 110]
              }
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Evaluation"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "408": {$ref: "#/components/responses/SlowBody"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/UnsupportedEncoding"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Overloaded"}
        "500": {$ref: "#/components/responses/Internal"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
        "504": {$ref: "#/components/responses/TimedOut"}
  /v1/models:
    get:
      operationId: listModels
      tags: [Service]
      summary: The models
      description: Each model with a sentence on what it is for, and a request that solves.
      parameters:
        - $ref: "#/components/parameters/Format"
      responses:
        "200":
          description: The models.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ModelList"}
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
  /healthz:
    get:
      operationId: checkHealth
      tags: [Service]
      summary: The process is alive
      description: Needs no token, and never waits for a worker.
      security: []
      responses:
        "200":
          description: The process is alive.
          content:
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
  /readyz:
    get:
      operationId: checkReadiness
      tags: [Service]
      summary: The server wants traffic
      description: Turns to 503 once shutdown has begun. Needs no token, and never waits for a worker.
      security: []
      responses:
        "200":
          description: The server wants traffic.
          content:
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "503": {$ref: "#/components/responses/ShuttingDown"}
  /metrics:
    get:
      operationId: getMetrics
      tags: [Service]
      summary: Metrics
      description: In the text format of Prometheus.
      responses:
        "200":
          description: Metrics.
          content:
            text/plain:
              schema: {$ref: "#/components/schemas/Text"}
        "401": {$ref: "#/components/responses/Unauthorized"}
  /openapi.yaml:
    get:
      operationId: getDescription
      tags: [Service]
      summary: This description
      description: The OpenAPI description of the running version.
      responses:
        "200":
          description: This description.
          content:
            application/yaml:
              schema: {$ref: "#/components/schemas/Document"}
        "401": {$ref: "#/components/responses/Unauthorized"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed if the server was started with --token-file.}
  parameters:
    Timeout:
      name: timeout
      in: query
      description: >-
        Time for queueing and solving: `500ms`, `5s` or a number of seconds. Unless the server is set otherwise,
        the default is 30s and the most is 5m.
      schema: {type: string}
    Detail:
      name: detail
      in: query
      description: With `values`, each solution has only its measures. With `last`, only the last one is in full.
      schema: {$ref: "#/components/schemas/DetailLevel"}
    Format:
      name: format
      in: query
      description: '`text` gives a table for a terminal, as `Accept: text/plain` does.'
      schema: {$ref: "#/components/schemas/AnswerFormat"}
  responses:
    BadRequest:
      description: The body is not one JSON value, or the query is wrong.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
        text/plain:
          schema: {$ref: "#/components/schemas/Text"}
    Unauthorized:
      description: The token is missing or wrong.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
        text/plain:
          schema: {$ref: "#/components/schemas/Text"}
    Forbidden:
      description: A page of another site sent the request.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
        text/plain:
          schema: {$ref: "#/components/schemas/Text"}
    SlowBody:
      description: The body came too slowly.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
        text/plain:
          schema: {$ref: "#/components/schemas/Text"}
    TooLarge:
      description: The body is above the limit, before or after decompression.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
        text/plain:
          schema: {$ref: "#/components/schemas/Text"}
    UnsupportedEncoding:
      description: The Content-Encoding or the charset is not known.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
        text/plain:
          schema: {$ref: "#/components/schemas/Text"}
    Invalid:
      description: A field is missing, unknown or invalid; the problem or its answer is above a limit; or a linear program could not be solved accurately.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
        text/plain:
          schema: {$ref: "#/components/schemas/Text"}
    Overloaded:
      description: The queue or the memory budget is full.
      headers:
        Retry-After: {description: Seconds to wait., required: true, schema: {type: integer}}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
        text/plain:
          schema: {$ref: "#/components/schemas/Text"}
    Internal:
      description: The service failed.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
        text/plain:
          schema: {$ref: "#/components/schemas/Text"}
    ShuttingDown:
      description: The server is shutting down.
      headers:
        Retry-After: {description: Seconds to wait., required: true, schema: {type: integer}}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
        text/plain:
          schema: {$ref: "#/components/schemas/Text"}
    TimedOut:
      description: Time ran out with nothing to show.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
        text/plain:
          schema: {$ref: "#/components/schemas/Text"}
  schemas:
    Text: {type: string, description: Plain text.}
    Document: {type: object, description: An OpenAPI description.}
    Meta: {description: Any JSON of your own. It is ignored.}
    DetailLevel: {type: string, enum: ["full", "values", "last"], description: How much of each solution an answer holds.}
    AnswerFormat: {type: string, enum: ["json", "text"], description: The form of an answer.}
    ID:
      description: "Names a node, a job or a variable. 7 and \"7\" are one id, and it is echoed as it first appeared."
      oneOf:
        - {type: string}
        - {type: integer, format: int64}
    FuzzyNumber:
      description: "A crisp number, the corners of a triangle or a trapezoid, or a core with spreads."
      oneOf:
        - {type: number, format: double}
        - {type: array, items: {type: number, format: double}, minItems: 3, maxItems: 4}
        - {$ref: "#/components/schemas/FuzzyForm"}
    FuzzyForm:
      description: "A fuzzy number by its `center` or its `core`. A missing spread is 0."
      type: object
      additionalProperties: false
      properties:
        center: {type: number, format: double}
        core: {type: array, items: {type: number, format: double}, minItems: 2, maxItems: 2, description: The values that are fully possible.}
        left: {type: number, format: double, minimum: 0}
        right: {type: number, format: double, minimum: 0}
        spread: {type: number, format: double, minimum: 0, description: For both sides.}
    Fuzzy:
      description: A fuzzy number as answers show it.
      type: object
      required: [core, left, right]
      properties:
        core: {type: array, items: {type: number, format: double}, minItems: 2, maxItems: 2}
        left: {type: number, format: double, minimum: 0}
        right: {type: number, format: double, minimum: 0}
    ShapeKind: {type: string, enum: ["linear", "power", "exponential", "rational"], description: "At r spreads from the core, membership is 1 − r, 1 − rᵖ, exp(−rᵖ) or 1 / (1 + rᵖ)."}
    ShapeForm:
      description: A shape with its exponent.
      type: object
      required: [kind]
      additionalProperties: false
      properties:
        kind: {$ref: "#/components/schemas/ShapeKind"}
        p: {type: number, format: double, minimum: 0.25, maximum: 8, default: 2}
    Shape:
      description: How membership falls on one side of the core.
      oneOf:
        - {$ref: "#/components/schemas/ShapeKind"}
        - {$ref: "#/components/schemas/ShapeForm"}
    ShapeSides:
      description: A shape for each side. A missing one is linear.
      type: object
      additionalProperties: false
      properties:
        left: {$ref: "#/components/schemas/Shape"}
        right: {$ref: "#/components/schemas/Shape"}
    Shapes:
      description: "How membership falls outside the core, for all the fuzzy numbers of a request. The default is linear."
      oneOf:
        - {$ref: "#/components/schemas/ShapeKind"}
        - {$ref: "#/components/schemas/ShapeForm"}
        - {$ref: "#/components/schemas/ShapeSides"}
    Ramp:
      description: A soft limit. A bare number is a hard one.
      oneOf:
        - {type: number, format: double}
        - {$ref: "#/components/schemas/RampLine"}
        - {$ref: "#/components/schemas/RampPoints"}
    RampLine:
      description: "Satisfaction is 1 at `full` and on its good side, and 0 at `zero` and beyond."
      type: object
      required: [full, zero]
      additionalProperties: false
      properties:
        full: {type: number, format: double}
        zero: {type: number, format: double}
        power: {type: number, format: double, minimum: 0.25, maximum: 8, default: 1, description: The power that the line is raised to.}
    RampPoints:
      description: "Satisfaction is linear between points [x, satisfaction]. x rises, and satisfaction never turns back."
      type: object
      required: [points]
      additionalProperties: false
      properties:
        points: {type: array, items: {type: array, items: {type: number, format: double}, minItems: 2, maxItems: 2}, minItems: 2, maxItems: 1000}
    Measure: {type: string, enum: ["possibility", "necessity"], description: "Possibility says that it can turn out well, and necessity that it cannot turn out badly."}
    Interaction: {type: string, enum: ["none", "ellipsoid"], description: "With `ellipsoid`, the vague numbers do not all go wrong at once."}
    LowerBounds: {type: string, enum: ["always", "if_present"], description: "Whether a lower bound holds at every level, or only at those that have its arc."}
    Status: {type: string, enum: ["optimal", "infeasible", "unbounded", "partial"], description: "`partial` means that time or a limit ran out. Every solution listed is feasible, with true measures."}
    Stats:
      description: Where the time went.
      type: object
      required: [queue_seconds, solve_seconds]
      properties:
        queue_seconds: {type: number, format: double, minimum: 0}
        solve_seconds: {type: number, format: double, minimum: 0}
    Road:
      description: An arc with a vague length.
      type: object
      required: [from, to, length]
      additionalProperties: false
      properties:
        from: {$ref: "#/components/schemas/ID"}
        to: {$ref: "#/components/schemas/ID"}
        length: {$ref: "#/components/schemas/FuzzyNumber"}
        existence: {type: number, format: double, default: 1, minimum: 0, maximum: 1, description: How surely the arc can be used. 0 means absent.}
        meta: {$ref: "#/components/schemas/Meta"}
    ExistenceRule: {type: string, enum: ["min", "product"], description: "Whether a route exists as surely as its weakest arc, or as the product of its arcs."}
    ShortestPathRequest:
      description: "A network, two nodes and a goal."
      type: object
      required: [arcs, source, target, goal]
      additionalProperties: false
      properties:
        arcs: {type: array, items: {$ref: "#/components/schemas/Road"}, minItems: 1}
        source: {$ref: "#/components/schemas/ID"}
        target: {$ref: "#/components/schemas/ID"}
        goal: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: At most. On the length.}
        measure: {allOf: [{$ref: "#/components/schemas/Measure"}], default: "possibility"}
        directed: {type: boolean, default: true}
        existence_rule: {allOf: [{$ref: "#/components/schemas/ExistenceRule"}], default: "min"}
        min_existence: {type: number, format: double, default: 0, minimum: 0, maximum: 1, description: Leaves out solutions that exist less surely.}
        shape: {$ref: "#/components/schemas/Shapes"}
        meta: {$ref: "#/components/schemas/Meta"}
    ShortestPathMeasures:
      description: The figures by which a solution is judged.
      type: object
      required: [existence]
      properties:
        possibility: {type: number, format: double, minimum: 0, maximum: 1}
        necessity: {type: number, format: double, minimum: 0, maximum: 1}
        existence: {type: number, format: double, minimum: 0, maximum: 1}
    ShortestPathSolution:
      description: "One solution. Unless it is in full detail, it has only its measures."
      type: object
      required: [measures]
      properties:
        measures: {$ref: "#/components/schemas/ShortestPathMeasures"}
        arcs: {type: array, items: {type: integer, format: int64}, description: "The arcs in travel order, by position in the request."}
        nodes: {type: array, items: {$ref: "#/components/schemas/ID"}}
        length: {$ref: "#/components/schemas/Fuzzy"}
    ShortestPathAnswer:
      description: The solutions of a problem.
      type: object
      required: [model, status, solutions, stats]
      properties:
        model: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: Why the status is not optimal.}
        solutions: {type: array, items: {$ref: "#/components/schemas/ShortestPathSolution"}}
        stats: {$ref: "#/components/schemas/Stats"}
    Edge:
      description: An edge with a vague cost.
      type: object
      required: [from, to, cost]
      additionalProperties: false
      properties:
        from: {$ref: "#/components/schemas/ID"}
        to: {$ref: "#/components/schemas/ID"}
        cost: {$ref: "#/components/schemas/FuzzyNumber"}
        meta: {$ref: "#/components/schemas/Meta"}
    SpanningTreeRequest:
      description: "A graph and a goal. `ellipsoid` needs the measure `necessity`."
      type: object
      required: [edges, goal]
      additionalProperties: false
      properties:
        edges: {type: array, items: {$ref: "#/components/schemas/Edge"}, minItems: 1}
        goal: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: At most. On the cost.}
        measure: {allOf: [{$ref: "#/components/schemas/Measure"}], default: "necessity"}
        interaction: {allOf: [{$ref: "#/components/schemas/Interaction"}], default: "none"}
        front: {type: boolean, default: false, description: List every extreme supported tree.}
        shape: {$ref: "#/components/schemas/Shapes"}
        meta: {$ref: "#/components/schemas/Meta"}
    SpanningTreeMeasures:
      description: The figures by which a solution is judged.
      type: object
      required: [center, spread]
      properties:
        possibility: {type: number, format: double, minimum: 0, maximum: 1}
        necessity: {type: number, format: double, minimum: 0, maximum: 1}
        center: {type: number, format: double, description: The core end that the measure uses.}
        spread: {type: number, format: double, minimum: 0, description: The spread that the measure uses.}
    SpanningTreeSolution:
      description: "One solution. Unless it is in full detail, it has only its measures."
      type: object
      required: [measures]
      properties:
        measures: {$ref: "#/components/schemas/SpanningTreeMeasures"}
        edges: {type: array, items: {type: integer, format: int64}, description: "The edges, by position in the request."}
        cost: {$ref: "#/components/schemas/Fuzzy"}
    SpanningTreeAnswer:
      description: The solutions of a problem.
      type: object
      required: [model, status, solutions, stats]
      properties:
        model: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: Why the status is not optimal.}
        solutions: {type: array, items: {$ref: "#/components/schemas/SpanningTreeSolution"}}
        stats: {$ref: "#/components/schemas/Stats"}
    RandomEdge:
      description: An edge whose cost is vague and random.
      type: object
      required: [from, to, mean]
      additionalProperties: false
      properties:
        from: {$ref: "#/components/schemas/ID"}
        to: {$ref: "#/components/schemas/ID"}
        mean: {type: number, format: double}
        stddev: {type: number, format: double, default: 0, minimum: 0}
        spread: {type: number, format: double, default: 0, minimum: 0}
        meta: {$ref: "#/components/schemas/Meta"}
    RandomCost:
      description: The cost of a tree.
      type: object
      required: [mean, stddev, spread]
      properties:
        mean: {type: number, format: double}
        stddev: {type: number, format: double, minimum: 0}
        spread: {type: number, format: double, minimum: 0}
    RandomSpanningTreeRequest:
      description: "A graph, a confidence and a goal."
      type: object
      required: [edges, confidence, goal]
      additionalProperties: false
      properties:
        edges: {type: array, items: {$ref: "#/components/schemas/RandomEdge"}, minItems: 1}
        confidence: {type: number, format: double, minimum: 0.5, maximum: 1, exclusiveMaximum: true, description: The probability with which the measure is reached.}
        goal: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: At most. On the cost.}
        measure: {allOf: [{$ref: "#/components/schemas/Measure"}], default: "possibility"}
        shape: {$ref: "#/components/schemas/Shapes"}
        meta: {$ref: "#/components/schemas/Meta"}
    RandomSpanningTreeMeasures:
      description: The figures by which a solution is judged.
      type: object
      properties:
        possibility: {type: number, format: double, minimum: 0, maximum: 1}
        necessity: {type: number, format: double, minimum: 0, maximum: 1}
    RandomSpanningTreeSolution:
      description: "One solution. Unless it is in full detail, it has only its measures."
      type: object
      required: [measures]
      properties:
        measures: {$ref: "#/components/schemas/RandomSpanningTreeMeasures"}
        edges: {type: array, items: {type: integer, format: int64}, description: "The edges, by position in the request."}
        cost: {$ref: "#/components/schemas/RandomCost"}
    RandomSpanningTreeAnswer:
      description: The solutions of a problem.
      type: object
      required: [model, status, solutions, stats]
      properties:
        model: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: Why the status is not optimal.}
        solutions: {type: array, items: {$ref: "#/components/schemas/RandomSpanningTreeSolution"}}
        stats: {$ref: "#/components/schemas/Stats"}
    ArcFlow:
      description: "The flow on an arc, named by its position in the request."
      type: object
      required: [arc, flow]
      properties:
        arc: {type: integer, format: int64, minimum: 0}
        flow: {type: number, format: double, minimum: 0}
    Pipe:
      description: An arc that carries flow.
      type: object
      required: [from, to]
      additionalProperties: false
      properties:
        from: {$ref: "#/components/schemas/ID"}
        to: {$ref: "#/components/schemas/ID"}
        capacity: {type: number, format: double, minimum: 0, description: Unlimited if left out.}
        lower: {type: number, format: double, default: 0, minimum: 0}
        existence: {type: number, format: double, default: 1, minimum: 0, maximum: 1, description: How surely the arc can be used. 0 means absent.}
        meta: {$ref: "#/components/schemas/Meta"}
    MaxFlowRequest:
      description: A network and two different nodes.
      type: object
      required: [arcs, source, target]
      additionalProperties: false
      properties:
        arcs: {type: array, items: {$ref: "#/components/schemas/Pipe"}, minItems: 1}
        source: {$ref: "#/components/schemas/ID"}
        target: {$ref: "#/components/schemas/ID"}
        lower_bounds: {allOf: [{$ref: "#/components/schemas/LowerBounds"}], default: "always"}
        min_existence: {type: number, format: double, default: 0, minimum: 0, maximum: 1, description: Leaves out solutions that exist less surely.}
        meta: {$ref: "#/components/schemas/Meta"}
    MaxFlowMeasures:
      description: The figures by which a solution is judged.
      type: object
      required: [value, existence]
      properties:
        value: {type: number, format: double, minimum: 0, description: The net outflow of the source.}
        existence: {type: number, format: double, minimum: 0, maximum: 1}
    MaxFlowSolution:
      description: "One solution. Unless it is in full detail, it has only its measures."
      type: object
      required: [measures]
      properties:
        measures: {$ref: "#/components/schemas/MaxFlowMeasures"}
        flows: {type: array, items: {$ref: "#/components/schemas/ArcFlow"}, description: "The positive flows, by rising arc."}
        cut: {type: array, items: {type: integer, format: int64}, description: "The arcs of a minimum cut, by position in the request."}
    MaxFlowAnswer:
      description: The solutions of a problem.
      type: object
      required: [model, status, solutions, stats]
      properties:
        model: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: Why the status is not optimal.}
        solutions: {type: array, items: {$ref: "#/components/schemas/MaxFlowSolution"}}
        stats: {$ref: "#/components/schemas/Stats"}
    SharingArc:
      description: An arc that carries flow.
      type: object
      required: [from, to]
      additionalProperties: false
      properties:
        from: {$ref: "#/components/schemas/ID"}
        to: {$ref: "#/components/schemas/ID"}
        capacity: {type: number, format: double, minimum: 0, description: Unlimited if left out.}
        existence: {type: number, format: double, default: 1, minimum: 0, maximum: 1, description: How surely the arc can be used. 0 means absent.}
        meta: {$ref: "#/components/schemas/Meta"}
    SharingSource:
      description: A node that gives.
      type: object
      required: [node]
      additionalProperties: false
      properties:
        node: {$ref: "#/components/schemas/ID"}
        supply: {type: number, format: double, minimum: 0, description: Unlimited if left out.}
        meta: {$ref: "#/components/schemas/Meta"}
    SharingSink:
      description: A node that takes.
      type: object
      required: [node]
      additionalProperties: false
      properties:
        node: {$ref: "#/components/schemas/ID"}
        weight: {type: number, format: double, default: 1, minimum: 0, exclusiveMinimum: true, description: "Its claim, relative to the others."}
        meta: {$ref: "#/components/schemas/Meta"}
    Criterion: {type: string, enum: ["min-max", "max-min"], description: "The front has the lowest `max_share`, or the highest `min_amount`."}
    SharingRequest:
      description: A network with sources and sinks. No node is listed twice.
      type: object
      required: [arcs, sources, sinks]
      additionalProperties: false
      properties:
        arcs: {type: array, items: {$ref: "#/components/schemas/SharingArc"}, minItems: 1}
        sources: {type: array, items: {$ref: "#/components/schemas/SharingSource"}, minItems: 1}
        sinks: {type: array, items: {$ref: "#/components/schemas/SharingSink"}, minItems: 1}
        criterion: {allOf: [{$ref: "#/components/schemas/Criterion"}], default: "min-max"}
        min_existence: {type: number, format: double, default: 0, minimum: 0, maximum: 1, description: Leaves out solutions that exist less surely.}
        meta: {$ref: "#/components/schemas/Meta"}
    SharingMeasures:
      description: The figures by which a solution is judged.
      type: object
      required: [max_share, min_amount, total, existence]
      properties:
        max_share: {type: number, format: double, minimum: 0, description: "The greatest amount for its weight, divided by the total."}
        min_amount: {type: number, format: double, minimum: 0, description: The least amount for its weight.}
        total: {type: number, format: double, minimum: 0}
        existence: {type: number, format: double, minimum: 0, maximum: 1}
    SharingSolution:
      description: "One solution. Unless it is in full detail, it has only its measures."
      type: object
      required: [measures]
      properties:
        measures: {$ref: "#/components/schemas/SharingMeasures"}
        received: {type: array, items: {type: number, format: double}, description: "The net inflow of each sink, in the order of the request."}
        flows: {type: array, items: {$ref: "#/components/schemas/ArcFlow"}, description: "The positive flows, by rising arc."}
    SharingAnswer:
      description: The solutions of a problem.
      type: object
      required: [model, status, solutions, stats]
      properties:
        model: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: Why the status is not optimal.}
        solutions: {type: array, items: {$ref: "#/components/schemas/SharingSolution"}}
        stats: {$ref: "#/components/schemas/Stats"}
    CostedPipe:
      description: An arc with a cost for each unit of flow.
      type: object
      required: [from, to, cost]
      additionalProperties: false
      properties:
        from: {$ref: "#/components/schemas/ID"}
        to: {$ref: "#/components/schemas/ID"}
        cost: {type: number, format: double}
        capacity: {type: number, format: double, minimum: 0, description: Unlimited if left out.}
        lower: {type: number, format: double, default: 0, minimum: 0}
        existence: {type: number, format: double, default: 1, minimum: 0, maximum: 1, description: How surely the arc can be used. 0 means absent.}
        meta: {$ref: "#/components/schemas/Meta"}
    MinCostFlowRequest:
      description: A network with supplies.
      type: object
      required: [arcs]
      additionalProperties: false
      properties:
        arcs: {type: array, items: {$ref: "#/components/schemas/CostedPipe"}, minItems: 1}
        supplies: {type: object, additionalProperties: {type: number, format: double}, description: "By node: positive gives, negative takes. They must sum to 0."}
        lower_bounds: {allOf: [{$ref: "#/components/schemas/LowerBounds"}], default: "always"}
        min_existence: {type: number, format: double, default: 0, minimum: 0, maximum: 1, description: Leaves out solutions that exist less surely.}
        meta: {$ref: "#/components/schemas/Meta"}
    MinCostFlowMeasures:
      description: The figures by which a solution is judged.
      type: object
      required: [cost, existence]
      properties:
        cost: {type: number, format: double}
        existence: {type: number, format: double, minimum: 0, maximum: 1}
    MinCostFlowSolution:
      description: "One solution. Unless it is in full detail, it has only its measures."
      type: object
      required: [measures]
      properties:
        measures: {$ref: "#/components/schemas/MinCostFlowMeasures"}
        flows: {type: array, items: {$ref: "#/components/schemas/ArcFlow"}, description: "The positive flows, by rising arc."}
    MinCostFlowAnswer:
      description: The solutions of a problem.
      type: object
      required: [model, status, solutions, stats]
      properties:
        model: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: Why the status is not optimal.}
        solutions: {type: array, items: {$ref: "#/components/schemas/MinCostFlowSolution"}}
        stats: {$ref: "#/components/schemas/Stats"}
    SoftPipe:
      description: An arc whose bounds can be stretched.
      type: object
      required: [from, to, capacity]
      additionalProperties: false
      properties:
        from: {$ref: "#/components/schemas/ID"}
        to: {$ref: "#/components/schemas/ID"}
        capacity: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: At most.}
        lower: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: At least.}
        meta: {$ref: "#/components/schemas/Meta"}
    FlexibleFlowRequest:
      description: "A network, two different nodes and a goal. No ramp has a negative number."
      type: object
      required: [arcs, source, target, goal]
      additionalProperties: false
      properties:
        arcs: {type: array, items: {$ref: "#/components/schemas/SoftPipe"}, minItems: 1}
        source: {$ref: "#/components/schemas/ID"}
        target: {$ref: "#/components/schemas/ID"}
        goal: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: At least. On the value of the flow.}
        integer: {type: boolean, default: false, description: Only whole amounts.}
        meta: {$ref: "#/components/schemas/Meta"}
    FlexibleFlowMeasures:
      description: The figures by which a solution is judged.
      type: object
      required: [satisfaction, value]
      properties:
        satisfaction: {type: number, format: double, minimum: 0, maximum: 1}
        value: {type: number, format: double, minimum: 0}
    FlexibleFlowSolution:
      description: "One solution. Unless it is in full detail, it has only its measures."
      type: object
      required: [measures]
      properties:
        measures: {$ref: "#/components/schemas/FlexibleFlowMeasures"}
        flows: {type: array, items: {$ref: "#/components/schemas/ArcFlow"}, description: "The positive flows, by rising arc."}
    FlexibleFlowAnswer:
      description: The solutions of a problem.
      type: object
      required: [model, status, solutions, stats]
      properties:
        model: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: Why the status is not optimal.}
        solutions: {type: array, items: {$ref: "#/components/schemas/FlexibleFlowSolution"}}
        stats: {$ref: "#/components/schemas/Stats"}
    Supplier:
      description: A place that gives.
      type: object
      required: [supply]
      additionalProperties: false
      properties:
        id: {allOf: [{$ref: "#/components/schemas/ID"}], description: The default is the position in the list.}
        supply: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: At most.}
        meta: {$ref: "#/components/schemas/Meta"}
    Customer:
      description: A place that takes.
      type: object
      required: [demand]
      additionalProperties: false
      properties:
        id: {allOf: [{$ref: "#/components/schemas/ID"}], description: The default is the position in the list.}
        demand: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: At least.}
        meta: {$ref: "#/components/schemas/Meta"}
    Shipment:
      description: A positive amount on one route.
      type: object
      required: [from, to, amount]
      properties:
        from: {$ref: "#/components/schemas/ID"}
        to: {$ref: "#/components/schemas/ID"}
        amount: {type: number, format: double, minimum: 0}
    TransportationRequest:
      description: "Sources, sinks and the cost of each route."
      type: object
      required: [sources, sinks, costs]
      additionalProperties: false
      properties:
        sources: {type: array, items: {$ref: "#/components/schemas/Supplier"}, minItems: 1}
        sinks: {type: array, items: {$ref: "#/components/schemas/Customer"}, minItems: 1}
        costs: {type: array, items: {type: array, items: {type: number, format: double, nullable: true, minimum: 0}}, minItems: 1, description: "A row for each source, with a cost for each sink. `null` means no route."}
        budget: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: At most. On the cost.}
        integer: {type: boolean, default: false, description: Only whole amounts.}
        meta: {$ref: "#/components/schemas/Meta"}
    TransportationMeasures:
      description: The figures by which a solution is judged.
      type: object
      required: [satisfaction, cost]
      properties:
        satisfaction: {type: number, format: double, minimum: 0, maximum: 1}
        cost: {type: number, format: double, minimum: 0}
    TransportationSolution:
      description: "One solution. Unless it is in full detail, it has only its measures."
      type: object
      required: [measures]
      properties:
        measures: {$ref: "#/components/schemas/TransportationMeasures"}
        shipments: {type: array, items: {$ref: "#/components/schemas/Shipment"}}
    TransportationAnswer:
      description: The solutions of a problem.
      type: object
      required: [model, status, solutions, stats]
      properties:
        model: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: Why the status is not optimal.}
        solutions: {type: array, items: {$ref: "#/components/schemas/TransportationSolution"}}
        stats: {$ref: "#/components/schemas/Stats"}
    Variable:
      description: "A variable. With no `upper` it has no upper bound."
      type: object
      required: [name]
      additionalProperties: false
      properties:
        name: {$ref: "#/components/schemas/ID"}
        cost: {type: number, format: double, default: 0}
        lower: {type: number, format: double, description: The default is 0.}
        upper: {type: number, format: double}
        free: {type: boolean, default: false, description: No lower bound.}
        meta: {$ref: "#/components/schemas/Meta"}
    Relation: {type: string, enum: ["=", "<=", ">="], x-enum-varnames: [Exactly, AtMost, AtLeast], description: How a row relates to its right-hand side.}
    Constraint:
      description: A row.
      type: object
      required: [terms, relation, rhs]
      additionalProperties: false
      properties:
        name: {$ref: "#/components/schemas/ID"}
        terms: {type: object, additionalProperties: {type: number, format: double}, description: The coefficient of each variable.}
        relation: {$ref: "#/components/schemas/Relation"}
        rhs: {$ref: "#/components/schemas/FuzzyNumber"}
        tolerance: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: "At most. By how much the row may miss. It takes no `points`."}
        meta: {$ref: "#/components/schemas/Meta"}
    Reward:
      description: Possibility h is worth weight·h^power.
      type: object
      required: [weight]
      additionalProperties: false
      properties:
        weight: {type: number, format: double, minimum: 0, exclusiveMinimum: true}
        power: {type: number, format: double, default: 1, minimum: 0, exclusiveMinimum: true}
        min_possibility: {type: number, format: double, default: 0, minimum: 0, maximum: 1}
    Sense: {type: string, enum: ["min", "max"], description: Whether to minimise or maximise.}
    LinearProgramRequest:
      description: "A program, with at most one of `reward` and `levels`."
      type: object
      required: [variables, constraints]
      additionalProperties: false
      properties:
        sense: {allOf: [{$ref: "#/components/schemas/Sense"}], default: "min"}
        variables: {type: array, items: {$ref: "#/components/schemas/Variable"}, minItems: 1}
        constraints: {type: array, items: {$ref: "#/components/schemas/Constraint"}}
        interaction: {allOf: [{$ref: "#/components/schemas/Interaction"}], default: "none"}
        shape: {$ref: "#/components/schemas/Shapes"}
        reward: {$ref: "#/components/schemas/Reward"}
        levels: {type: array, items: {type: number, format: double, minimum: 0, maximum: 1}, minItems: 1, maxItems: 1001, description: "The default is 0, 0.1, … 1, without 0 if the shape is unbounded."}
        meta: {$ref: "#/components/schemas/Meta"}
    LinearProgramMeasures:
      description: The figures by which a solution is judged.
      type: object
      required: [objective, possibility]
      properties:
        objective: {type: number, format: double}
        possibility: {type: number, format: double, minimum: 0, maximum: 1, description: The level that was solved at.}
        score: {type: number, format: double, description: "With a reward: the objective, improved by the worth of the possibility."}
    LinearProgramSolution:
      description: "One solution. Unless it is in full detail, it has only its measures."
      type: object
      required: [measures]
      properties:
        measures: {$ref: "#/components/schemas/LinearProgramMeasures"}
        values: {type: object, additionalProperties: {type: number, format: double}}
    LinearProgramAnswer:
      description: The solutions of a problem.
      type: object
      required: [model, status, solutions, stats]
      properties:
        model: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: Why the status is not optimal.}
        solutions: {type: array, items: {$ref: "#/components/schemas/LinearProgramSolution"}}
        stats: {$ref: "#/components/schemas/Stats"}
    SoftJob:
      description: A job with a soft due date.
      type: object
      required: [duration, due]
      additionalProperties: false
      properties:
        id: {allOf: [{$ref: "#/components/schemas/ID"}], description: The default is the position in the list.}
        duration: {$ref: "#/components/schemas/FuzzyNumber"}
        due: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: At most.}
        meta: {$ref: "#/components/schemas/Meta"}
    SatisfiedJob:
      description: A job as it is scheduled.
      type: object
      required: [id, completion, satisfaction]
      properties:
        id: {$ref: "#/components/schemas/ID"}
        completion: {$ref: "#/components/schemas/Fuzzy"}
        satisfaction: {type: number, format: double, minimum: 0, maximum: 1}
    DueDatesRequest:
      description: Jobs for one machine.
      type: object
      required: [jobs]
      additionalProperties: false
      properties:
        jobs: {type: array, items: {$ref: "#/components/schemas/SoftJob"}, minItems: 1}
        measure: {allOf: [{$ref: "#/components/schemas/Measure"}], default: "possibility"}
        shape: {$ref: "#/components/schemas/Shapes"}
        meta: {$ref: "#/components/schemas/Meta"}
    DueDatesMeasures:
      description: The figures by which a solution is judged.
      type: object
      required: [satisfaction]
      properties:
        satisfaction: {type: number, format: double, minimum: 0, maximum: 1}
    DueDatesSolution:
      description: "One solution. Unless it is in full detail, it has only its measures."
      type: object
      required: [measures]
      properties:
        measures: {$ref: "#/components/schemas/DueDatesMeasures"}
        order: {type: array, items: {$ref: "#/components/schemas/ID"}, description: The jobs in running order.}
        jobs: {type: array, items: {$ref: "#/components/schemas/SatisfiedJob"}, description: In running order.}
    DueDatesAnswer:
      description: The solutions of a problem.
      type: object
      required: [model, status, solutions, stats]
      properties:
        model: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: Why the status is not optimal.}
        solutions: {type: array, items: {$ref: "#/components/schemas/DueDatesSolution"}}
        stats: {$ref: "#/components/schemas/Stats"}
    Job:
      description: A job with a crisp due date.
      type: object
      required: [duration, due]
      additionalProperties: false
      properties:
        id: {allOf: [{$ref: "#/components/schemas/ID"}], description: The default is the position in the list.}
        duration: {$ref: "#/components/schemas/FuzzyNumber"}
        due: {type: number, format: double}
        meta: {$ref: "#/components/schemas/Meta"}
    Precedence:
      description: A wish that one job runs before another.
      type: object
      required: [before, after]
      additionalProperties: false
      properties:
        before: {$ref: "#/components/schemas/ID"}
        after: {$ref: "#/components/schemas/ID"}
        reversed: {type: number, format: double, default: 0, minimum: 0, maximum: 1, description: "The satisfaction if `after` runs first. 0 forbids it."}
        meta: {$ref: "#/components/schemas/Meta"}
    LatenessRequest:
      description: "Jobs for one machine, and precedences."
      type: object
      required: [jobs]
      additionalProperties: false
      properties:
        jobs: {type: array, items: {$ref: "#/components/schemas/Job"}, minItems: 1}
        precedences: {type: array, items: {$ref: "#/components/schemas/Precedence"}}
        meta: {$ref: "#/components/schemas/Meta"}
    LatenessMeasures:
      description: The figures by which a solution is judged.
      type: object
      required: [max_lateness, satisfaction]
      properties:
        max_lateness: {type: number, format: double, description: "The third number of `lateness`. It may be negative."}
        satisfaction: {type: number, format: double, minimum: 0, maximum: 1}
    LatenessSolution:
      description: "One solution. Unless it is in full detail, it has only its measures."
      type: object
      required: [measures]
      properties:
        measures: {$ref: "#/components/schemas/LatenessMeasures"}
        order: {type: array, items: {$ref: "#/components/schemas/ID"}, description: The jobs in running order.}
        lateness: {type: array, items: {type: number, format: double}, minItems: 4, maxItems: 4, description: The maximum lateness with every duration at each of its four corners.}
    LatenessAnswer:
      description: The solutions of a problem.
      type: object
      required: [model, status, solutions, stats]
      properties:
        model: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: Why the status is not optimal.}
        solutions: {type: array, items: {$ref: "#/components/schemas/LatenessSolution"}}
        stats: {$ref: "#/components/schemas/Stats"}
    JudgedJob:
      description: A job as it is scheduled.
      type: object
      required: [id, completion, overdue, tardy]
      properties:
        id: {$ref: "#/components/schemas/ID"}
        completion: {$ref: "#/components/schemas/Fuzzy"}
        overdue: {type: number, format: double, minimum: 0, maximum: 1, description: The share of the completion that lies past the due date.}
        tardy: {type: boolean}
    TardyJobsRequest:
      description: "Jobs for one machine. The shape is linear, or a power with p of 1 or more."
      type: object
      required: [jobs]
      additionalProperties: false
      properties:
        jobs: {type: array, items: {$ref: "#/components/schemas/Job"}, minItems: 1}
        lambda: {type: number, format: double, default: 0.5, minimum: 0, exclusiveMinimum: true, maximum: 1, description: A job is tardy if it is overdue by this share or more.}
        shape: {$ref: "#/components/schemas/Shapes"}
        meta: {$ref: "#/components/schemas/Meta"}
    TardyJobsMeasures:
      description: The figures by which a solution is judged.
      type: object
      required: [tardy]
      properties:
        tardy: {type: integer, format: int64, minimum: 0}
        lower_bound: {type: integer, format: int64, minimum: 0, description: "In a partial answer: no order has fewer tardy jobs."}
    TardyJobsSolution:
      description: "One solution. Unless it is in full detail, it has only its measures."
      type: object
      required: [measures]
      properties:
        measures: {$ref: "#/components/schemas/TardyJobsMeasures"}
        order: {type: array, items: {$ref: "#/components/schemas/ID"}, description: The jobs in running order.}
        jobs: {type: array, items: {$ref: "#/components/schemas/JudgedJob"}, description: In running order.}
    TardyJobsAnswer:
      description: The solutions of a problem.
      type: object
      required: [model, status, solutions, stats]
      properties:
        model: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: Why the status is not optimal.}
        solutions: {type: array, items: {$ref: "#/components/schemas/TardyJobsSolution"}}
        stats: {$ref: "#/components/schemas/Stats"}
    ShopJob:
      description: A job with a soft time window.
      type: object
      required: [end]
      additionalProperties: false
      properties:
        id: {allOf: [{$ref: "#/components/schemas/ID"}], description: The default is the position in the list.}
        start: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: At least. The default is 0.}
        end: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: At most.}
        meta: {$ref: "#/components/schemas/Meta"}
    Visits:
      description: When a job is on each machine.
      type: object
      required: [id, periods]
      properties:
        id: {$ref: "#/components/schemas/ID"}
        periods: {type: array, items: {type: integer, format: int64}, description: "The period on machine 0, on machine 1, and so on."}
    OpenShopRequest:
      description: "Machines and jobs. Their product is at most 1,000,000."
      type: object
      required: [machines, jobs]
      additionalProperties: false
      properties:
        machines: {type: integer, format: int64, minimum: 1}
        jobs: {type: array, items: {$ref: "#/components/schemas/ShopJob"}, minItems: 1}
        resource: {type: array, items: {$ref: "#/components/schemas/Ramp"}, minItems: 1, description: At most how many units each period draws. The length of the list is the horizon.}
        meta: {$ref: "#/components/schemas/Meta"}
    OpenShopMeasures:
      description: The figures by which a solution is judged.
      type: object
      required: [satisfaction]
      properties:
        satisfaction: {type: number, format: double, minimum: 0, maximum: 1}
    OpenShopSolution:
      description: "One solution. Unless it is in full detail, it has only its measures."
      type: object
      required: [measures]
      properties:
        measures: {$ref: "#/components/schemas/OpenShopMeasures"}
        jobs: {type: array, items: {$ref: "#/components/schemas/Visits"}, description: In the order of the request.}
        resource: {type: array, items: {type: integer, format: int64}, description: The units that each period draws.}
    OpenShopAnswer:
      description: The solutions of a problem.
      type: object
      required: [model, status, solutions, stats]
      properties:
        model: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        reason: {type: string, description: Why the status is not optimal.}
        solutions: {type: array, items: {$ref: "#/components/schemas/OpenShopSolution"}}
        stats: {$ref: "#/components/schemas/Stats"}
    Expression:
      description: "A fuzzy number, or an operation."
      oneOf:
        - {$ref: "#/components/schemas/FuzzyNumber"}
        - {$ref: "#/components/schemas/Operation"}
    Operation:
      description: "One operation, folded from the left."
      type: object
      additionalProperties: false
      properties:
        add: {type: array, items: {$ref: "#/components/schemas/Expression"}, minItems: 2}
        subtract: {type: array, items: {$ref: "#/components/schemas/Expression"}, minItems: 2}
        multiply: {type: array, items: {$ref: "#/components/schemas/Expression"}, minItems: 2}
        divide: {type: array, items: {$ref: "#/components/schemas/Expression"}, minItems: 2}
    EvaluateRequest:
      description: An expression. The shape must be bounded.
      type: object
      required: [expression]
      additionalProperties: false
      properties:
        expression: {$ref: "#/components/schemas/Expression"}
        levels: {type: array, items: {type: number, format: double, minimum: 0, maximum: 1}, minItems: 1, maxItems: 1001, description: "The default is 0, 0.5 and 1."}
        goal: {allOf: [{$ref: "#/components/schemas/Ramp"}], description: It may face either way. A bare number means at most.}
        compare_to: {$ref: "#/components/schemas/Expression"}
        shape: {$ref: "#/components/schemas/Shapes"}
        meta: {$ref: "#/components/schemas/Meta"}
    Cut:
      description: The values that are possible at a level.
      type: object
      required: [level, low, high]
      properties:
        level: {type: number, format: double, minimum: 0, maximum: 1}
        low: {type: number, format: double}
        high: {type: number, format: double}
    Order: {type: string, enum: ["less", "greater", "equal", "incomparable"], description: "The fuzzy-max order of the expression against `compare_to`."}
    Evaluation:
      description: The cuts of an expression.
      type: object
      required: [cuts]
      properties:
        cuts: {type: array, items: {$ref: "#/components/schemas/Cut"}}
        possibility: {type: number, format: double, minimum: 0, maximum: 1}
        necessity: {type: number, format: double, minimum: 0, maximum: 1}
        order: {$ref: "#/components/schemas/Order"}
    ModelInfo:
      description: A model.
      type: object
      required: [name, summary, example]
      properties:
        name: {type: string}
        summary: {type: string}
        example: {type: object, additionalProperties: true, description: A request that solves.}
    ModelList:
      description: The catalogue.
      type: object
      required: [models]
      properties:
        models: {type: array, items: {$ref: "#/components/schemas/ModelInfo"}}
    Fault:
      description: One thing that is wrong with a request.
      type: object
      required: [pointer, detail]
      properties:
        pointer: {type: string, description: "A JSON pointer to the value, or to where a missing one belongs."}
        detail: {type: string}
    Problem:
      description: "An error, as RFC 9457 describes it."
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string, description: "Such as `urn:alphacut:problem:invalid-request`."}
        title: {type: string}
        status: {type: integer, format: int64}
        detail: {type: string}
        errors: {type: array, items: {$ref: "#/components/schemas/Fault"}, maxItems: 20, description: For a 422.}
        line: {type: integer, format: int64, description: "Of a fault in the JSON itself, from 1."}
        column: {type: integer, format: int64, description: "In characters, from 1."}
