openapi: 3.1.0
info:
  title: pslp
  version: "1"
  description: >-
    Solves the Package Server Location Problem as durable jobs. Every route answers 403 to a foreign Origin or
    Host, and 405 to another method.
servers:
  - url: http://127.0.0.1:8080
security:
  - {}
  - token: []
paths:
  /api/v1/jobs:
    post:
      operationId: submitJob
      summary: Queue a job
      description: "The body may be sent with `Content-Encoding: gzip`. It may hold 64 MiB, counted after unpacking."
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Request"}
      responses:
        "202":
          description: The job is on disk.
          headers:
            Location: {description: The job's path., schema: {type: string}}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
        "400": {$ref: "#/components/responses/Problem"}
        "401": {$ref: "#/components/responses/Problem"}
        "403": {$ref: "#/components/responses/Problem"}
        "413": {$ref: "#/components/responses/Problem"}
        "415": {$ref: "#/components/responses/Problem"}
        "429": {$ref: "#/components/responses/TryLater"}
        "503": {$ref: "#/components/responses/TryLater"}
  /api/v1/jobs/{id}:
    parameters:
      - $ref: "#/components/parameters/Id"
    get:
      operationId: getJob
      summary: Read a job, with its best plan so far
      parameters:
        - {name: plan, in: query, description: false leaves the plan out., schema: {type: boolean, default: true}}
      responses:
        "200": {$ref: "#/components/responses/Job"}
        "401": {$ref: "#/components/responses/Problem"}
        "403": {$ref: "#/components/responses/Problem"}
        "404": {$ref: "#/components/responses/Problem"}
        "503": {$ref: "#/components/responses/TryLater"}
    delete:
      operationId: cancelJob
      summary: Cancel a job, and keep its best plan
      description: A job that has ended stays as it is.
      responses:
        "200": {$ref: "#/components/responses/Job"}
        "401": {$ref: "#/components/responses/Problem"}
        "403": {$ref: "#/components/responses/Problem"}
        "404": {$ref: "#/components/responses/Problem"}
        "503": {$ref: "#/components/responses/TryLater"}
  /api/v1/jobs/{id}/events:
    parameters:
      - $ref: "#/components/parameters/Id"
    get:
      operationId: followJob
      summary: Follow a job until it ends
      parameters:
        - {name: Last-Event-ID, in: header, description: An EventSource sends it by itself., schema: {type: string}}
      responses:
        "204": {description: "The client has had the last event, whose id is `end`."}
        "200":
          description: >-
            Server-sent events without a name, whose data is a Job: first as it stands, then at each change. The plan
            is there when it is new, and in the last event. After a lost connection, connect again.
          content:
            text/event-stream:
              schema: {type: string}
        "401": {$ref: "#/components/responses/Problem"}
        "403": {$ref: "#/components/responses/Problem"}
        "404": {$ref: "#/components/responses/Problem"}
        "503": {$ref: "#/components/responses/TryLater"}
  /api/v1/engines:
    get:
      operationId: getEngines
      summary: What can run here
      responses:
        "200":
          description: The engines and the limits.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Engines"}
        "401": {$ref: "#/components/responses/Problem"}
        "403": {$ref: "#/components/responses/Problem"}
  /healthz:
    get:
      operationId: getHealth
      summary: Whether jobs can be taken
      security: []
      responses:
        "200":
          description: The job store takes writes.
          content:
            application/json:
              schema: {type: object, properties: {status: {const: ok}}}
        "403": {$ref: "#/components/responses/Problem"}
        "503": {$ref: "#/components/responses/TryLater"}
  /metrics:
    get:
      operationId: getMetrics
      summary: Figures for Prometheus
      responses:
        "200":
          description: Prometheus's text format.
          content:
            text/plain:
              schema: {type: string}
        "401": {$ref: "#/components/responses/Problem"}
        "403": {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: "The server's PSLP_TOKEN, if it has one."}
  parameters:
    Id: {name: id, in: path, required: true, description: "Unguessable, and all that it takes to reach a job.", schema: {type: string}}
  responses:
    Job:
      description: The job as it stands.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Job"}
    Problem:
      description: A refusal, with its cause and cure in `detail`.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    TryLater:
      description: The queue or the places for uploads are full (429), or the job store is out of reach or cannot write (503).
      headers:
        Retry-After: {description: Seconds to wait., schema: {type: integer}}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
  schemas:
    Request:
      type: object
      required: [instance]
      additionalProperties: false
      properties:
        instance:
          oneOf:
            - $ref: "#/components/schemas/Instance"
            - {type: string, description: "The text of a site table, of at most 4 MiB. It gets a table's defaults, as in the command."}
        reading: {$ref: "#/components/schemas/Reading"}
        setup: {$ref: "#/components/schemas/Setup"}
        criteria:
          type: string
          maxLength: 10000
          description: "By default `-lex[-cost,-changes,-conn[stage,1-]]` under a window, else `-lex[cost_pserv,bad_pserv,dist_pserv]`."
        engine: {enum: [auto, tree, milp, lpsolve], default: auto}
        model: {enum: [compact, paper], default: compact}
        timeLimit: {type: number, minimum: 0, description: "Seconds, cut to the server's most, which is also the default."}
    Reading:
      type: object
      description: What settles a table, as the command's flags of these names do.
      properties:
        name: {type: string}
        root: {type: string}
        bandwidthUnit: {type: string}
        decimal: {enum: [point, comma]}
        clients: {type: integer}
        seed: {type: integer}
        spanningTree: {type: boolean}
        oneGroup: {type: boolean}
        vpnSpeed: {type: string}
        headerRow: {type: integer}
        columns: {type: object, additionalProperties: {type: string}, description: A role for a header or a letter.}
        answers: {type: object, additionalProperties: {type: string}, description: "A choice for a question. `hub:REGION` names a hub."}
    Setup:
      type: object
      description: >-
        A member for each flag of the set-up (command.md), with the flag's text, or a list of texts where it may be repeated.
        The members of a cure's `setup` may stand beside them, and win. So a number that is not in quotes is in a cure's
        units wherever a cure has that member: `"window": 28800` is `"window": "8h"`.
      additionalProperties: {type: [string, number, boolean, array, "null"]}
      example: {product: configmgr, window: 8h, package: [1.5GB, "6GB,nights=3,per-year=1"], price: "5200", yearly: "1800", years: 3, failover: true}
    Input:
      type: object
      description: One thing that shaped the question.
      properties:
        setting: {type: string, description: Its flag's name; left out for a further server type.}
        label: {type: string}
        text: {type: string, description: The value as one would type it.}
        phrase: {type: string}
        source: {enum: [chosen, file, assumed]}
    Job:
      type: object
      description: "`plan` is the best so far, and a job that is done or cancelled always has one. `error` says why a job failed."
      required: [id, state, criteria, engine, model, timeLimit, attempts, created]
      properties:
        id: {type: string}
        state: {enum: [queued, running, done, failed, cancelled]}
        criteria: {type: string}
        engine: {type: string}
        model: {type: string}
        timeLimit: {type: number}
        attempts: {type: integer}
        created: {type: string, format: date-time}
        expires: {type: string, format: date-time, description: When a job that has ended will be forgotten.}
        warnings: {type: array, items: {type: string}}
        inputs: {type: array, items: {$ref: "#/components/schemas/Input"}, description: Given where the request had a set-up or a table.}
        progress: {$ref: "#/components/schemas/Progress"}
        plan: {$ref: "#/components/schemas/Plan"}
        error: {$ref: "#/components/schemas/Problem"}
    Progress:
      type: object
      properties:
        seconds: {type: number}
        engine: {type: string}
        level: {type: integer, description: From 0.}
        levels: {type: integer}
        label: {type: string}
        best: {type: [number, "null"]}
        bound: {type: [number, "null"]}
        nodes: {type: integer}
    Engines:
      type: object
      properties:
        engines: {type: array, items: {type: string}}
        maxTimeLimit: {type: number, description: Seconds.}
        keepSeconds: {type: number, description: How long results are kept.}
        version: {type: string}
    Problem:
      type: object
      description: RFC 9457.
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
    Instance:
      type: object
      description: See files.md and problem.md. Speeds are in kbit/s, and times in seconds. A network with rules is pslp-instance/2, and one with the fields of a window pslp-instance/3.
      required: [serverTypes, facilities]
      properties:
        format: {enum: [pslp-instance/1, pslp-instance/2, pslp-instance/3]}
        name: {type: string}
        groups: {type: array, maxItems: 32, items: {type: string}}
        minBandwidth: {type: integer, minimum: 1, default: 1}
        maxBandwidth: {type: integer, minimum: 1, default: 5000}
        serving: {enum: [any, nearest], default: any}
        feeding: {enum: [root, relay], default: root}
        failover: {type: boolean, default: false}
        linkShare: {type: integer, minimum: 1, maximum: 100, default: 100}
        peerShare: {type: integer, minimum: 0, maximum: 100, default: 0}
        packageBytes: {type: integer, minimum: 1}
        currency: {type: string}
        window: {type: integer, minimum: 1, maximum: 86400, description: The length of a night. The other fields of /3 count only with it.}
        failoverWindow: {type: integer, minimum: 1, description: By default the longest window.}
        packages:
          type: array
          maxItems: 100
          items: {$ref: "#/components/schemas/Package"}
        wan: {enum: [tree, carrier], default: tree}
        years: {type: integer, minimum: 1, maximum: 100, default: 1}
        cloudPrice: {type: number, minimum: 0, description: "For 10^9 bytes, with up to four decimals."}
        serverTypes:
          type: array
          maxItems: 32
          items:
            type: object
            required: [capacity]
            properties:
              name: {type: string}
              capacity: {type: integer, minimum: 1}
              cost: {type: number, minimum: 0, default: 1}
              upkeep: {type: number, minimum: 0}
              yearly: {type: number, minimum: 0}
              speed: {type: integer, minimum: 1}
              avoid: {type: boolean, default: false}
        facilities:
          type: array
          maxItems: 200000
          items:
            type: object
            required: [id]
            properties:
              id: {type: string}
              parent: {type: [string, "null"]}
              bandwidth: {type: [integer, "null"], minimum: 0}
              reliable: {type: boolean, default: true}
              demand: {type: array, items: {type: integer, minimum: 0}}
              maxServers: {type: array, items: {type: [integer, "null"], minimum: 0}}
              minServers: {type: array, items: {type: integer, minimum: 0}}
              existing: {type: array, items: {type: integer, minimum: 0}}
              costs: {type: array, items: {type: [number, "null"], minimum: 0}}
              siteCost: {type: number, minimum: 0}
              linkShare: {type: integer, minimum: 1, maximum: 100}
              peerShare: {type: integer, minimum: 0, maximum: 100}
              window: {type: integer, minimum: 1, maximum: 86400}
              upload: {type: integer, minimum: 0}
              internet: {type: integer, minimum: 0}
              upgrade:
                type: object
                required: [bandwidth]
                properties:
                  bandwidth: {type: integer, minimum: 0}
                  cost: {type: number, minimum: 0}
                  yearly: {type: number, minimum: 0}
              remote: {type: boolean, default: false}
              exempt: {type: boolean, default: false}
              kind: {type: string}
              region: {type: string}
              hosts: {type: array, items: {type: string}}
              subnets: {type: array, items: {type: string}}
    Package:
      type: object
      required: [bytes]
      properties:
        name: {type: string}
        bytes: {type: integer, minimum: 1}
        nights: {type: integer, minimum: 1, maximum: 366, default: 1}
        perYear: {type: integer, minimum: 0, maximum: 10000, default: 12}
    Load:
      type: object
      description: The copies of the tightest package that one resource carries, and how long it is busy with them. 1e15 seconds means never.
      properties:
        resource: {enum: [servers, link, upload, internet]}
        facility: {type: string}
        copies: {type: integer}
        seconds: {type: integer}
    Cost:
      type: object
      properties:
        once: {type: number}
        yearly: {type: number}
        total: {type: number}
    Cure:
      type: object
      description: A change that was tried, and gives a plan.
      properties:
        text: {type: string}
        criteria: {type: string, description: "The whole new text, where the cure moves a limit."}
        setup:
          type: object
          description: The settings to change, which a request's `setup` takes as they are. Times are in seconds, and speeds in kbit/s.
          properties:
            window: {type: integer}
            stretch: {type: integer, description: "The window, with each site's own in proportion."}
            failoverWindow: {type: integer}
            packages: {type: array, items: {$ref: "#/components/schemas/Package"}}
            exempt: {type: array, items: {type: string}}
            maxServers: {type: integer}
            deadline: {type: integer}
            serving: {type: string}
            feeding: {type: string}
            failover: {type: boolean}
            linkShare: {type: integer}
            peerShare: {type: integer}
            capacity: {type: integer}
            minBandwidth: {type: integer}
            maxBandwidth: {type: integer}
    Stages:
      type: array
      items:
        type: object
        properties:
          stage: {type: integer}
          seconds: {type: integer}
          link: {type: string, description: The site below the link that holds the stage up.}
    Plan:
      type: object
      required: [format, status, engine, seconds, criteria, levels, servers, assignments]
      properties:
        format: {const: pslp-plan/1}
        status: {enum: [optimal, feasible, infeasible, unknown]}
        stopped: {enum: [time limit, cancelled, memory limit, engine failure]}
        engine: {type: string}
        confirmedBy: {type: string, description: The engine that proved what lp_solve found.}
        seconds: {type: number}
        criteria: {type: string}
        levels:
          type: array
          items:
            type: object
            properties:
              label: {type: string}
              measure: {type: string, description: "What the level counts, without its direction."}
              sense: {enum: [min, max]}
              value: {type: number}
              bound: {type: [number, "null"]}
              gap: {type: number}
              proven: {type: boolean}
        summary:
          type: object
          properties:
            pservers: {type: integer}
            byType: {type: array, items: {type: integer}}
            facilities: {type: integer}
            reliablePservers: {type: integer}
            cost: {type: number}
            spareCapacity: {type: number}
            spareByGroup: {type: array, items: {type: number}}
        servers:
          type: array
          items:
            type: object
            properties:
              facility: {type: string}
              type: {type: integer}
              count: {type: integer}
        upgrades: {type: array, items: {type: string}, description: "Under a window, the sites that take their faster link."}
        cloud: {type: array, items: {type: string}, description: "Under a window, the sites that take the cloud."}
        costs:
          type: object
          description: Under a window, the cost and its parts.
          properties:
            years: {type: integer}
            once: {type: number}
            yearly: {type: number}
            total: {type: number}
            newServers: {$ref: "#/components/schemas/Cost"}
            running: {$ref: "#/components/schemas/Cost"}
            sites: {$ref: "#/components/schemas/Cost"}
            upgrades: {$ref: "#/components/schemas/Cost"}
            cloud: {$ref: "#/components/schemas/Cost"}
        assignments:
          type: array
          items:
            type: object
            properties:
              stage: {type: integer}
              from: {type: string}
              to: {type: string}
              connections: {type: integer}
              bandwidth: {type: number}
        sites:
          type: array
          items:
            type: object
            properties:
              facility: {type: string}
              action: {enum: [install, keep, change, retire]}
              servedBy: {type: array, items: {type: string}}
              fallback: {type: string}
              fedBy: {type: string}
              seconds: {type: integer, description: When its last client has the package.}
              allowed: {type: integer, description: "Under a window, the most that `seconds` may be."}
              busiest: {$ref: "#/components/schemas/Load"}
              exemptSeconds: {type: integer, description: What an exempt site's link would need.}
              why:
                type: object
                description: Why the site has servers. For an overrun, the rest is the resource that would overrun most without them.
                properties:
                  reason: {enum: [root, overrun, required, failover, criteria]}
                  resource: {enum: [servers, link, upload, internet]}
                  facility: {type: string}
                  copies: {type: integer}
                  seconds: {type: integer}
                  allowed: {type: integer}
        delivery:
          type: object
          properties:
            seconds: {type: integer}
            stages: {$ref: "#/components/schemas/Stages"}
            lead: {type: integer, description: "Under a window, how long before the first night the package must leave the root."}
            threads: {type: integer, description: The transfers at once that the lead needs; 0 under relay feeding.}
            oneByOne: {type: integer, description: The seconds that those would take in turn.}
            last: {type: string, description: The site that takes the greatest share of its window.}
        failures:
          type: array
          items:
            type: object
            properties:
              facility: {type: string}
              type: {type: integer}
              moves: {type: array, items: {type: object, properties: {to: {type: string}, clients: {type: integer}}}}
              unserved: {type: integer}
              busiest: {$ref: "#/components/schemas/Load"}
              late: {type: boolean, description: The loss makes a site pass the failover window.}
        explanation:
          type: object
          properties:
            message: {type: string}
            facilities: {type: array, items: {type: string}}
            cures: {type: array, items: {$ref: "#/components/schemas/Cure"}}
            needs:
              type: array
              description: Under a window, every site that no choice can serve in time.
              items:
                type: object
                properties:
                  facility: {type: string}
                  window: {type: integer, description: "The night that it needs, which may pass 24 h; 0 where none is enough."}
                  busiest: {$ref: "#/components/schemas/Load"}
                  inFailure: {type: boolean, description: It is late only while a server is down.}
                  shared: {type: boolean, description: It is late only together with others.}
            fastest:
              type: object
              description: The shortest delivery that was found, where a deadline cannot be met.
              properties:
                seconds: {type: integer}
                stages: {$ref: "#/components/schemas/Stages"}
                link: {type: string}
                proven: {type: boolean}
        warnings: {type: array, items: {type: string}}
