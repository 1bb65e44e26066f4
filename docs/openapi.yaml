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
        instance: {$ref: "#/components/schemas/Instance"}
        criteria: {type: string, maxLength: 10000, default: "-lex[cost_pserv,bad_pserv,dist_pserv]"}
        engine: {enum: [auto, tree, milp, lpsolve], default: auto}
        model: {enum: [compact, paper], default: compact}
        timeLimit: {type: number, minimum: 0, description: "Seconds, cut to the server's most, which is also the default."}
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
      description: See files.md and problem.md. Bandwidths are in kbit/s. A network with rules is pslp-instance/2, which an older server refuses.
      required: [serverTypes, facilities]
      properties:
        format: {enum: [pslp-instance/1, pslp-instance/2]}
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
        delivery:
          type: object
          properties:
            seconds: {type: integer}
            stages: {$ref: "#/components/schemas/Stages"}
        failures:
          type: array
          items:
            type: object
            properties:
              facility: {type: string}
              type: {type: integer}
              moves: {type: array, items: {type: object, properties: {to: {type: string}, clients: {type: integer}}}}
              unserved: {type: integer}
        explanation:
          type: object
          properties:
            message: {type: string}
            facilities: {type: array, items: {type: string}}
            cures:
              type: array
              items:
                type: object
                properties:
                  text: {type: string}
                  setup:
                    type: object
                    description: The settings to change.
                    properties:
                      deadline: {type: integer, description: Seconds.}
                      serving: {type: string}
                      feeding: {type: string}
                      failover: {type: boolean}
                      linkShare: {type: integer}
                      peerShare: {type: integer}
                      capacity: {type: integer}
                      minBandwidth: {type: integer}
                      maxBandwidth: {type: integer}
            fastest:
              type: object
              description: The shortest delivery that was found, where a deadline cannot be met.
              properties:
                seconds: {type: integer}
                stages: {$ref: "#/components/schemas/Stages"}
                link: {type: string}
                proven: {type: boolean}
        warnings: {type: array, items: {type: string}}
