package cli

import (
	"fmt"
	"net"
	"testing"
)

func TestStudentsGetOnlyAddressesThatTheServerListensOn(t *testing.T) {
	var interfaces []net.Addr
	for _, ip := range []string{"127.0.0.1", "fe80::1", "192.0.2.7"} {
		interfaces = append(interfaces, &net.IPNet{IP: net.ParseIP(ip)})
	}
	for listen, want := range map[string]string{
		"127.0.0.1": "http://127.0.0.1:8204/ []",
		"192.0.2.7": "http://192.0.2.7:8204/ []",
		"::":        "http://127.0.0.1:8204/ [http://192.0.2.7:8204/]",
	} {
		own, room := serverLinks(&net.TCPAddr{IP: net.ParseIP(listen), Port: 8204}, interfaces)
		if got := fmt.Sprint(own, " ", room); got != want {
			t.Errorf("on %s: got %s, want %s", listen, got, want)
		}
	}
}
