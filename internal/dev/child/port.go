package child

import (
	"net"
	"strconv"
)

// FreePort returns a port on loopback for a server. Anybody may take it until the server does, so ask late.
func FreePort() (string, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port), listener.Close()
}
