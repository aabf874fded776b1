//go:build linux || darwin

package handlers

import (
	"net"

	"golang.org/x/sys/unix"
)

// limitUnsent ignores a failure, which only leaves slow readers less time.
func limitUnsent(conn *net.TCPConn) {
	if raw, err := conn.SyscallConn(); err == nil {
		_ = raw.Control(func(socket uintptr) {
			_ = unix.SetsockoptInt(int(socket), unix.IPPROTO_TCP, unix.TCP_NOTSENT_LOWAT, mostUnsent)
		})
	}
}
