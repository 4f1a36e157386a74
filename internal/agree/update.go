package agree

import (
	"github.com/wordmap/wordmap/internal/corpus"
	"github.com/wordmap/wordmap/internal/kernel"
)

// Update brings pair n in line with the corpus, where it may have been added, replaced,
// emptied, saved or unsaved. What no longer holds is taken back at once, and the visits that
// learn the rest go on the agenda.
func (m *Model) Update(n int) {
	for len(m.pairs) <= n {
		m.pairs = append(m.pairs, pair{})
	}
	p, tokens, verdict := &m.pairs[n], m.corpus.Pairs[n], m.corpus.Saved[n]
	sameText := p.tokens.Equal(tokens)
	if sameText && p.saved == verdict {
		return
	}
	if p.usable() {
		if sameText {
			m.doubt(p, verdict)
		} else {
			m.doubt(p, nil)
		}
		m.forget(p)
		m.census.add(p, -1)
		for side := range m.sides {
			m.sides[side].count(p.tokens[side], -1)
		}
	}
	*p = pair{waiting: p.waiting}
	if !Usable(tokens) {
		return
	}

	m.admit(n)
	for side := range m.sides {
		x := &m.sides[side]
		x.enter(m.corpus.Vocabulary[side].Tokens, m.stemLetters)
		x.count(tokens[side], 1)
		for _, token := range tokens[side] {
			x.raiseTop(&x.forms[token], m.levels)
		}
	}
	m.grow()
}

// Overflows reports whether the corpus has outgrown the unit of the counts. The model must
// then be replaced before it trains again.
func (m *Model) Overflows() bool { return unitFor(m.topFrequency()) < m.unit }

// forget takes back all counts of a pair, as if it had never been visited.
func (m *Model) forget(p *pair) {
	if !p.visited {
		return
	}
	if len(m.visits) == 0 {
		m.visits = make([]visit, 1)
	}
	v := &m.visits[0]
	v.pair = p
	m.workers[0].impose(v, nil)
	m.apply(m.visits[:1])
	m.refreshOrders()
	for side := range m.sides {
		for _, level := range m.levels {
			for _, number := range v.items[side][level] {
				m.sides[side].items[level][number].seen--
			}
		}
	}
	p.visited = false
}

// A stemLink is a source stem and a target stem.
type stemLink [2]uint32

func (m *Model) stemsAt(p *pair, i, j int) stemLink {
	return stemLink{m.sides[source].forms[p.tokens[source][i]][stemLevel], m.sides[target].forms[p.tokens[target][j]][stemLevel]}
}

// A doubt is a withdrawn link, and the time at which it was saved.
type doubt struct {
	stemLink
	since int32
}

// doubt notes the saved links of a pair that the next verdict withdraws.
func (m *Model) doubt(p *pair, next *corpus.Verdict) {
	if p.saved == nil || !p.visited {
		return
	}
	for _, link := range p.saved.Withdrawn(next) {
		m.doubted = append(m.doubted, doubt{m.stemsAt(p, int(link[source]), int(link[target])), p.admitted})
	}
}

// forgetEchoes starts afresh with the pairs that may have copied a withdrawn link, since they
// would go on vouching for each other. A link with many such pairs is the corpus's own.
func (m *Model) forgetEchoes() {
	const mostEchoes, echoShare = 16, 4
	if len(m.doubted) == 0 {
		return
	}
	echoes, suspect := map[stemLink][]int{}, make([]bool, len(m.sides[source].items[stemLevel]))
	for _, d := range m.doubted {
		echoes[d.stemLink], suspect[d.stemLink[source]] = nil, true
	}
	note := func(n int, cell kernel.Cell) {
		if link := m.stemsAt(&m.pairs[n], cell.Row(), cell.Col()); suspect[link[source]] {
			if pairs, doubted := echoes[link]; doubted && len(pairs) <= mostEchoes {
				echoes[link] = append(pairs, n)
			}
		}
	}
	for n := range m.pairs {
		for _, cell := range m.pairs[n].own {
			if echoShare*cell.Count() >= m.unit {
				note(n, cell)
			}
		}
	}
	for _, d := range m.doubted {
		if pairs := echoes[d.stemLink]; len(pairs) <= mostEchoes {
			for _, n := range pairs {
				if p := &m.pairs[n]; !p.isWhole() && p.lastVisit > d.since {
					m.forget(p)
					m.await(n)
				}
			}
		}
	}
	m.doubted = nil
}
