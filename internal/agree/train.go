package agree

import (
	"context"
	"slices"
)

// Train visits every pair several times, and reports the share that is done.
func (m *Model) Train(ctx context.Context, report func(done float64)) error {
	var sample []int
	for k := m.lexicalStride - 1; k < len(m.usable); k += m.lexicalStride {
		sample = append(sample, m.usable[k])
	}
	visited, visits := 0, m.lexicalPasses*len(sample)+m.hmmPasses*len(m.usable)
	for pass := range m.lexicalPasses + m.hmmPasses {
		r, pairs := round{number: pass, hmm: pass >= m.lexicalPasses}, sample
		if r.hmm {
			pairs = m.usable
		}
		for block := range slices.Chunk(pairs, m.blockPairs) {
			if err := m.visitBlock(ctx, block, r); err != nil {
				return err
			}
			visited += len(block)
			report(float64(visited) / float64(visits))
		}
	}
	for side := range m.orders {
		m.orders[side].refresh()
	}
	return nil
}
