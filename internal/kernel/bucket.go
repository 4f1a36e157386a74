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

// A Query names a table and where its counts go.
type Query struct {
	Table []Bucket
	Place int
}

// Lookup sets counts[q.Place+places[k]] to the count of keys[k] in q.Table, or to 0, for each
// query q. The assembly does not check that those places exist.
func Lookup(counts []int32, queries []Query, keys []uint32, places []int32) {
	places = places[:len(keys)]
	if len(queries) == 0 || len(keys) == 0 {
		return
	}
	if useVector {
		lookupVector(counts, queries, keys, places)
		return
	}
	for _, q := range queries {
		for k, key := range keys {
			bucket, slot := Find(q.Table, key)
			counts[q.Place+int(places[k])] = bucket.Counts[slot]
		}
	}
}

// Gather sets counts[places[r]+c] to square[rows[r]+columns[c]]. The assembly does not check
// that those places exist.
func Gather(counts, square []int32, rows []uint32, places []int32, columns []uint32) {
	places = places[:len(rows)]
	if len(rows) == 0 || len(columns) == 0 {
		return
	}
	if useVector {
		gatherVector(counts, square, rows, places, columns)
		return
	}
	for r, row := range rows {
		in, out := square[row:], counts[places[r]:][:len(columns)]
		for c, column := range columns {
			out[c] = in[column]
		}
	}
}
