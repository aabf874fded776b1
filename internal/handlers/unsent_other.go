//go:build !linux && !darwin

package handlers

import "net"

// limitUnsent makes the whole send queue small, since this system cannot limit its unsent part.
func limitUnsent(conn *net.TCPConn) {
	_ = conn.SetWriteBuffer(2 * mostUnsent)
}
