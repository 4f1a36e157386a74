package kernel

// A Bucket is one cache line of a hash table from keys to counts. Its slots fill from
// the front, and key 0 marks an empty one.
//
// A table is a power of two of buckets and has at least one empty slot. A key belongs in
// the bucket that its low bits name or, if that is full, in the next that is not.
type Bucket struct {
	Keys   [Lanes]uint32
	Counts [Lanes]int32
}

// Find returns the slot that holds key or, failing that, the empty slot where it belongs.
func Find(table []Bucket, key uint32) (*Bucket, int) {
	for at := key; ; at++ {
		bucket := &table[at&uint32(len(table)-1)]
		for slot, k := range &bucket.Keys {
			if k == key || k == 0 {
				return bucket, slot
			}
		}
	}
}

// Lookup sets counts[k] to the count of keys[k] in the table, or to 0.
func Lookup(counts []int32, table []Bucket, keys []uint32) {
	counts = counts[:len(keys)]
	if useVector {
		lookupVector(counts, &table[0], len(table), keys)
		return
	}
	for k, key := range keys {
		bucket, slot := Find(table, key)
		counts[k] = bucket.Counts[slot]
	}
}
