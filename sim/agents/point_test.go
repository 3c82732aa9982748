package agents

import (
	"testing"
	"unsafe"
)

func TestAPointFillsTwoCacheLines(t *testing.T) {
	if size := unsafe.Sizeof(point{}); unsafe.Sizeof(uintptr(0)) == 8 && size != 128 {
		t.Errorf("a point takes %d bytes; a new field belongs in its particulars", size)
	}
}
