package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/reg"
)

func backOff() {
	Implement("backOffVector")
	e, l := Dereference(Param("e")), Dereference(Param("l"))
	present, unaligned, size := load(e.Field("Present").Base()), load(e.Field("Unaligned").Base()), load(e.Field("Present").Len())
	field := func(name string) Register { return load(l.Field(name).Base()) }
	linked, seen, trust, passed := field("Linked"), field("Seen"), field("Trust"), field("Passed")
	setting := func(name string) VecVirtual { return broadcast(address(Param(name))) }
	prior, unlinkedWeight, ratePrior, nothing := setting("prior"), setting("unlinkedWeight"), setting("ratePrior"), zeros()
	loop(size, lanes, func(k Register) {
		links, tokens, unlinked, v := vectorAt(element(linked, k)), vectorAt(element(seen, k)), YMM(), YMM()
		VSUBPS(links, tokens, unlinked)
		VMAXPS(nothing, unlinked, unlinked)

		VMULPS(unlinkedWeight, unlinked, v)
		VADDPS(prior, links, links)
		VADDPS(v, links, links)
		VDIVPS(links, vectorAt(element(present, k)), v)
		VMOVUPS(v, element(trust, k))
		VMULPS(prior, v, v)
		VMOVUPS(v, element(passed, k))

		VMULPS(element(unaligned, k), ratePrior, v)
		VADDPS(unlinked, v, v)
		VADDPS(ratePrior, tokens, tokens)
		VDIVPS(tokens, v, v)
		VMOVUPS(v, element(unaligned, k))
	})
	leave()
}
