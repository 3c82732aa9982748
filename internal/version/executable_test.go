package version

import (
	"strings"
	"testing"
)

func TestFingerprint(t *testing.T) {
	of := func(text string) string { return fingerprint(strings.NewReader(text)) }
	const inputs = "\xff Go build ID: \"aaaaaaaaaaaaaaaaaaaa/bbbbbbbbbbbbbbbbbbbb/cccccccccccccccccccc/"
	if one := of(inputs + "dddddddddddddddddd-_\""); len(one) != 12 || one == of(inputs+"eeeeeeeeeeeeeeeeee-_\"") {
		t.Errorf("two build IDs both give %q", one)
	}
	long := strings.Repeat("\x00", 1<<20)
	if one := of(long + "1"); len(one) != 12 || one == of(long+"2") {
		t.Errorf("two files without build IDs both give %q", one)
	}
	if !strings.Contains(Build(), "build "+ownFingerprint()) || ownFingerprint() == "" {
		t.Errorf("the build is %q", Build())
	}
}
