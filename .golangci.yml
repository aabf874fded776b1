version: "2"
run:
  timeout: 15m
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - exhaustive
    - gocritic
    - gocyclo
    - intrange
    - nilnesserr
    - nolintlint
    - predeclared
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    exhaustive:
      default-signifies-exhaustive: true
    gocritic:
      disabled-checks: [appendAssign] # the kernels append into kept buffers
    gocyclo:
      min-complexity: 25
    depguard:
      # What each layer may import of this module. docs/architecture.md says why.
      rules:
        foundations:
          files: ["**/internal/fuzzy/**", "**/internal/pool/**", "**/internal/memory/**", "**/internal/playground/**", "**/internal/memo/**", "**/internal/approx/**"]
          list-mode: lax
          allow: [alphacut/internal/approx]
          deny: [{pkg: alphacut, desc: this package depends only on the rule for rounding}]
        crisp:
          files: ["**/internal/crisp/**"]
          list-mode: lax
          allow: [alphacut/internal/approx, alphacut/internal/crisp, alphacut/internal/memo, alphacut/internal/memory]
          deny:
            - {pkg: alphacut, desc: kernels know only each other}
            - {pkg: github.com/go-json-experiment, desc: kernels know no JSON}
        model:
          files: ["**/internal/model/**", "!$test"]
          list-mode: lax
          allow: [alphacut/internal/approx, alphacut/internal/fuzzy, alphacut/internal/model, alphacut/internal/crisp/graph$, alphacut/internal/memo]
          deny: [{pkg: alphacut, desc: requests know only fuzzy numbers and plain graphs}]
        formats:
          files: ["**/internal/formats/**", "!$test", "!**/openapi/**"]
          list-mode: lax
          allow: [alphacut/internal/approx, alphacut/internal/formats, alphacut/internal/fuzzy, alphacut/internal/model/schema, alphacut/internal/model/answer]
          deny:
            - {pkg: alphacut, desc: a format works from a description and knows no model}
            - {pkg: net/http, desc: a format knows nothing of serving}
        openapi:
          files: ["**/internal/formats/openapi/**"]
          list-mode: lax
          allow: [alphacut/internal/formats, alphacut/internal/model]
          deny: [{pkg: alphacut, desc: the API's description comes from the models' own}]
        solvers:
          files: ["**/internal/solvers/**", "!$test", "!**/solvertest/**"]
          list-mode: lax
          allow:
            - alphacut/internal/approx
            - alphacut/internal/crisp
            - alphacut/internal/fuzzy
            - alphacut/internal/memo
            - alphacut/internal/memory
            - alphacut/internal/model
            - alphacut/internal/solvers
          deny:
            - {pkg: alphacut, desc: solvers know no format and no scorer}
            - {pkg: net/http, desc: solvers know nothing of serving}
        plans:
          files: ["**/internal/plans/**", "!$test"]
          list-mode: lax
          allow: [alphacut/internal/approx, alphacut/internal/fuzzy, alphacut/internal/model, alphacut/internal/plans]
          deny: [{pkg: alphacut, desc: a scorer shares no code with the solvers and the kernels}]
        engine:
          files: ["**/internal/engine/**", "!$test"]
          deny:
            - {pkg: net/http, desc: the engine knows no HTTP}
            - {pkg: mime/multipart, desc: the engine takes named parts}
            - {pkg: alphacut/internal/handlers, desc: the engine knows no caller}
            - {pkg: alphacut/internal/cli, desc: the engine knows no caller}
        callers:
          files: ["**/internal/handlers/**", "**/internal/cli/**", "!$test"]
          deny:
            - {pkg: alphacut/internal/crisp, desc: callers know no algorithm}
            - {pkg: alphacut/internal/fuzzy, desc: callers know no algorithm}
            - {pkg: alphacut/internal/solvers, desc: callers know only the engine}
            - {pkg: alphacut/internal/plans, desc: callers know only the engine}
        server:
          files: ["**/cmd/server/**"]
          list-mode: lax
          allow: [alphacut/internal/cli, alphacut/internal/engine, alphacut/internal/handlers, alphacut/internal/memory, alphacut/internal/pool]
          deny: [{pkg: alphacut, desc: the command only wires the parts together}]
  exclusions:
    rules:
      - {path: solvertest/, linters: [revive], text: "^exported:"} # its names say what they are, as a test's do
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
