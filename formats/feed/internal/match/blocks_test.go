package match

import "testing"

func TestBlocksKeepEveryItemInPlace(t *testing.T) {
	var list Blocks[int]
	first := list.At(list.Add(0))
	for n := 1; n <= 2*blockLength; n++ {
		if place := list.Add(n); place != n || *list.At(n - 1) != n-1 {
			t.Fatalf("item %d is at %d, after %d", n, place, *list.At(n - 1))
		}
	}
	if first != list.At(0) {
		t.Error("the first item moved")
	}
}
