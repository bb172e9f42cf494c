# Kafka, Flink, the demo job and its map: docker compose up --build
x-logging: &logging
  driver: json-file
  options:
    max-size: 10m
    max-file: "3"

x-vantage: &vantage
  restart: unless-stopped
  logging: *logging
  image: vantage:0.2.0
  volumes:
    - data:/data

# Some versions of the image's entry point strip every space from these, so --add-modules takes its value after a =.
# Buffer debloating is a TaskManager's setting, which no job can turn on. It keeps checkpoints quick under load.
x-flink: &flink
  FLINK_PROPERTIES: |
    jobmanager.rpc.address: jobmanager
    taskmanager.numberOfTaskSlots: 2
    taskmanager.memory.managed.fraction: 0.1
    taskmanager.network.memory.buffer-debloat.enabled: true
    taskmanager.network.memory.buffer-debloat.target: 250ms
    parallelism.default: 2
    execution.checkpointing.dir: file:///data/checkpoints
    execution.checkpointing.savepoint-dir: file:///data/savepoints
    env.java.opts.taskmanager: --add-modules=jdk.incubator.vector

services:
  kafka:
    image: apache/kafka:4.2.2
    restart: unless-stopped
    logging: *logging
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka:/var/lib/kafka/data
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    healthcheck:
      test: /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:19092 --list
      interval: 5s
      retries: 30

  terrain:
    <<: *vantage
    restart: "no"
    build:
      context: .
      dockerfile: deploy/Dockerfile
    command: vantage import /opt/vantage/cumberland.tif --out /data/cumberland.store

  jobmanager:
    <<: *vantage
    command: >-
      standalone-job --job-classname dev.vantage.job.Main
      --kafka kafka:19092 --terrain /data/cumberland.store --height 30 --radius 6km --coverage 90%
    ports:
      - 127.0.0.1:8081:8081
    environment: *flink
    depends_on: &ready
      kafka:
        condition: service_healthy
      terrain:
        condition: service_completed_successfully

  taskmanager:
    <<: *vantage
    command: taskmanager
    environment: *flink
    depends_on:
      - jobmanager

  candidates:
    <<: *vantage
    restart: on-failure:3
    command: vantage propose --kafka kafka:19092 --terrain /data/cumberland.store --height 30 --radius 6km
    depends_on: *ready

  # Read-only, unless VANTAGE_HTTP_TOKEN holds a token of 12 or more characters.
  map:
    <<: *vantage
    command: vantage serve --kafka kafka:19092 --http-host 0.0.0.0 --http-port 8080
    ports:
      - 127.0.0.1:8080:8080
    environment:
      VANTAGE_HTTP_TOKEN: ${VANTAGE_HTTP_TOKEN:-}
    healthcheck:
      test: wget --quiet --tries 1 --output-document /dev/null http://127.0.0.1:8080/healthz
      interval: 15s
      timeout: 10s
      start_period: 2m
    depends_on: *ready

volumes:
  data:
  kafka:
