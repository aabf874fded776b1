# From the top of the checkout:
#   docker build -f deploy/Dockerfile --build-arg VERSION=v1.0.0 -t alphacut .
# Only BuildKit sets BUILDPLATFORM and the two targets; without it, this is a native build.
FROM --platform=${BUILDPLATFORM:-linux} golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG VERSION TARGETOS TARGETARCH
RUN CGO_ENABLED=0 GOOS=$TARGETOS GOARCH=$TARGETARCH \
    go build -trimpath -ldflags "-s -w -X main.release=$VERSION" -o /alphacut ./cmd/server && \
    scripts/notices > /THIRD-PARTY-NOTICES.txt

FROM scratch
COPY --from=build /alphacut /THIRD-PARTY-NOTICES.txt /
USER 65532:65532
ENV ALPHACUT_LISTEN=:8080
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=5s --start-period=5s CMD ["/alphacut", "--health-check"]
ENTRYPOINT ["/alphacut"]
