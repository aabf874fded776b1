// Package api embeds the service's OpenAPI description.
package api

import _ "embed" // for the directive below

// OpenAPI is the text of openapi.yaml.
//
//go:embed openapi.yaml
var OpenAPI []byte
