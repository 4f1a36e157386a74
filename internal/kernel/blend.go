package kernel

// Blend sets dst[c] to the sum over r of weights[r] * table[first+r*step+c], added in the order
// of r. A step of -1 makes it a convolution. dst has whole vectors, and neither list is empty.
func Blend(dst, weights, table []float64, first, step int) {
	if useVector {
		blendVector(dst, weights, firstRow(dst, weights, table, first, step), step)
		return
	}
	clear(dst)
	for r, weight := range weights {
		for c, x := range table[first+r*step:][:len(dst)] {
			dst[c] += float64(weight * x)
		}
	}
}

// Peak is [Blend] with the greatest product in place of the sum. No value may be negative.
func Peak(dst, weights, table []float64, first, step int) {
	if useVector {
		peakVector(dst, weights, firstRow(dst, weights, table, first, step), step)
		return
	}
	clear(dst)
	for r, weight := range weights {
		for c, x := range table[first+r*step:][:len(dst)] {
			if product := weight * x; product > dst[c] {
				dst[c] = product
			}
		}
	}
}

// firstRow checks the bounds that the assembly does not.
func firstRow(dst, weights, table []float64, first, step int) []float64 {
	last := first + (len(weights)-1)*step
	_, _, _ = dst[Padded(len(dst))-1], weights[0], table[last:][len(dst)-1]
	return table[first:][:len(dst)]
}
