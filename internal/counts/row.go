package counts

import (
	"math/bits"

	"github.com/wordmap/wordmap/internal/kernel"
)

// A row is a hash table of one item's counts with items of the other side.
type row struct {
	buckets []kernel.Bucket
	free    int // how many more keys fit before a rebuild
}

// noCounts is shared by all rows that have had no addition. It is never written.
var noCounts = make([]kernel.Bucket, 1)

// keyOf scrambles an item, so that a look-up needs no hash of its own. Distinct items have
// distinct keys, and no item below 1<<32 - 1 has the key 0.
func keyOf(item uint32) uint32 { return bits.ReverseBytes32((item + 1) * 0x9e3779b1) }

func (r *row) add(key uint32, delta int32) {
	if r.free == 0 {
		r.rebuild()
	}
	bucket, slot := kernel.Find(r.buckets, key)
	if bucket.Keys[slot] == 0 {
		bucket.Keys[slot] = key
		r.free--
	}
	bucket.Counts[slot] += delta
}

// maxLoad is the mean number of keys per bucket at which a row is rebuilt.
const maxLoad = 5

// rebuild drops the keys whose count has gone back to zero, and leaves room for at least
// half as many new keys as it keeps.
func (r *row) rebuild() {
	live := 0
	for b := range r.buckets {
		for _, count := range &r.buckets[b].Counts {
			if count != 0 {
				live++
			}
		}
	}
	old := r.buckets
	r.buckets = make([]kernel.Bucket, 1<<bits.Len(uint((live+live/2)/maxLoad)))
	r.free = maxLoad*len(r.buckets) - live
	for b := range old {
		for k, count := range &old[b].Counts {
			if count != 0 {
				bucket, slot := kernel.Find(r.buckets, old[b].Keys[k])
				bucket.Keys[slot], bucket.Counts[slot] = old[b].Keys[k], count
			}
		}
	}
}
