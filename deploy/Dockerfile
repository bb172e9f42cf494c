# A stock Flink with the job jar and the command line. From the root of the checkout:
#   docker build -f deploy/Dockerfile -t vantage:0.2.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dlauncher package \
    && mkdir /cli \
    && cp jobs/cli/target/launcher/vantage-cli-*.jar /cli \
    && tr ':' '\n' <jobs/cli/target/launcher/classpath | xargs cp -t /cli

FROM flink:2.2.1-java17
COPY --from=build /source/jobs/pipeline/target/launcher/vantage-job.jar /opt/flink/usrlib/
COPY --from=build /cli /opt/vantage/lib
COPY --from=build /source/jobs/cli/src/main/resources/dev/vantage/cli/cumberland.tif /source/LICENSE /source/NOTICE /opt/vantage/
COPY deploy/vantage-in-image /usr/local/bin/vantage
# Flink's image ends as the user flink, who may not write to /. The id is flink's, as a number, which runAsNonRoot needs.
USER root
RUN install -d -o flink -g flink /data
USER 9999
