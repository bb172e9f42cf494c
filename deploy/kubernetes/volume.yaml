# Holds the terrain store, checkpoints and savepoints. Every pod mounts it, so its storage class must allow that.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: vantage-data
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 20Gi
---
# Imports the demo terrain. For your own, put its store on the volume instead.
apiVersion: batch/v1
kind: Job
metadata:
  name: vantage-import
spec:
  template:
    spec:
      restartPolicy: Never
      securityContext:
        fsGroup: 9999
      containers:
        - name: import
          image: vantage:0.1.0
          args: [vantage, import, /opt/vantage/cumberland.tif, --out, /data/terrain.store]
          volumeMounts:
            - {name: data, mountPath: /data}
      volumes:
        - name: data
          persistentVolumeClaim:
            claimName: vantage-data
