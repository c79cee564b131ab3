# From the top of the checkout: docker build -f docker/Dockerfile -t cascade-advisor:0.1.0 .

# A JDK, 17 or newer, with Maven.
ARG BUILDER=maven:3.9-eclipse-temurin-17
# A JRE, 17 or newer, with bash, on glibc: the native libraries are not all built for musl.
ARG BASE=eclipse-temurin:17-jre

FROM ${BUILDER} AS build
ARG MAVEN_FLAGS=
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q ${MAVEN_FLAGS} -Dquick -Dassembly.skipAssembly=false -Dmaven.test.skip \
      -pl services/cli -am package \
 && mkdir /archive \
 && tar -xzf services/cli/target/quick/cascade-advisor-*.tar.gz -C /archive \
      --strip-components=1 --no-same-owner

FROM ${BASE}
LABEL org.opencontainers.image.title="Cascade Advisor" \
      org.opencontainers.image.description="Forecasts how transmission line outages cascade"
# An image built on this one adds jars, such as a Kafka login module, to /opt/advisor/ext.
COPY --from=build /archive /opt/advisor
# A new named volume takes its owner from the folder that it covers.
RUN ln -s /opt/advisor/advisor /usr/local/bin/advisor \
 && install -d -o 10001 -g 10001 /srv/advisor /srv/advisor/advisor-data /srv/advisor/model
# The image works without class data, which a build under emulation may be too slow to make.
RUN advisor --class-data || true
# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
WORKDIR /srv/advisor
# Without this, Java 17 cannot open a file whose name is not ASCII.
ENV LANG=C.UTF-8
EXPOSE 8080
# With a read-only root, mount /tmp writable and executable: native libraries are unpacked there.
ENTRYPOINT ["advisor"]
CMD ["--help"]
