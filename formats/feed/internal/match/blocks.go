package match

// blockLength is how many items a block holds.
const blockLength = 1 << 10

// Blocks is a list that grows without being copied: a slice of millions of rows
// would need twice its memory each time.
type Blocks[T any] struct {
	all    []*[blockLength]T
	Length int
}

// At returns the item at a place.
func (b *Blocks[T]) At(i int) *T { return &b.all[i/blockLength][i%blockLength] }

// Add returns the place of the new item.
func (b *Blocks[T]) Add(item T) int {
	if b.Length%blockLength == 0 {
		b.all = append(b.all, new([blockLength]T))
	}
	place := b.Length
	*b.At(place) = item
	b.Length++
	return place
}
