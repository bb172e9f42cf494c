# The job, for the Flink Kubernetes operator. Set the image and --kafka, and make the secret first:
#   kubectl create secret generic vantage-kafka --from-file=client.properties
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: vantage
spec:
  image: vantage:0.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.fraction: "0.1"
    env.java.opts.taskmanager: --add-modules=jdk.incubator.vector
    execution.checkpointing.interval: 250ms
    execution.checkpointing.dir: file:///data/checkpoints
    execution.checkpointing.savepoint-dir: file:///data/savepoints
    high-availability.type: kubernetes
    high-availability.storageDir: file:///data/ha
  jobManager:
    resource: {memory: 1536m, cpu: 1}
  taskManager:
    resource: {memory: 4096m, cpu: 2}
  podTemplate:
    spec:
      securityContext:
        fsGroup: 9999
      containers:
        - name: flink-main-container
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: kafka, mountPath: /secrets, readOnly: true}
      volumes:
        - name: data
          persistentVolumeClaim:
            claimName: vantage-data
        - name: kafka
          secret:
            secretName: vantage-kafka
  job:
    jarURI: local:///opt/flink/usrlib/vantage-job.jar
    entryClass: dev.vantage.job.Main
    parallelism: 4
    upgradeMode: savepoint
    state: running
    args:
      - --kafka=kafka:9092
      - --kafka-config=/secrets/client.properties
      - --terrain=/data/terrain.store
      - --height=30
      - --radius=6km
      - --coverage=90%
