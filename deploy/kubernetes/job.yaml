# The job, for a Flink Kubernetes operator that knows v2_2. Set both images and --kafka, and make the secret first:
#   kubectl create secret generic vantage-kafka --from-file=client.properties
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: vantage
spec:
  image: vantage:0.2.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.fraction: "0.1"
    taskmanager.network.memory.buffer-debloat.enabled: "true"
    taskmanager.network.memory.buffer-debloat.target: 250ms
    env.java.opts.taskmanager: --add-modules=jdk.incubator.vector
    execution.checkpointing.dir: file:///data/checkpoints
    execution.checkpointing.savepoint-dir: file:///data/savepoints
    high-availability.type: kubernetes
    high-availability.storageDir: file:///data/ha
  jobManager:
    resource: {memory: 1536m, cpu: 1}
    podTemplate:
      spec:
        # Imports the demo terrain, unless the volume has a store: for your own terrain, put its store there first.
        # A store appears whole or not at all, so several pods may do this at once. Workers start after the JobManager.
        initContainers:
          - name: import
            image: vantage:0.2.0
            command:
              - sh
              - -c
              - test -e /data/terrain.store || vantage import /opt/vantage/cumberland.tif --out /data/terrain.store
            volumeMounts:
              - {name: data, mountPath: /data}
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
      # The job sets its own interval, over any in flinkConfiguration. With HA each checkpoint writes to a ConfigMap.
      - --checkpoint-interval=1000
      - --height=30
      - --radius=6km
      - --coverage=90%
