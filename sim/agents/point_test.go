package agents

import (
	"testing"
	"unsafe"
)

// Points that straddle cache lines make large networks a third slower.
func TestAPointsBusyFieldsFillTwoCacheLines(t *testing.T) {
	if unsafe.Sizeof(uintptr(0)) != 8 {
		t.Skip("the layout is for 64-bit machines")
	}
	if size, busy := unsafe.Sizeof(point{}), unsafe.Offsetof(point{}.rareBooks); size%64 != 0 || busy != 128 {
		t.Errorf("a point takes %d bytes and its busy fields %d, want a multiple of 64 and 128", size, busy)
	}
}
