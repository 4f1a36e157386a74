package wordmap_test

import (
	"context"
	"fmt"
	"log"

	"github.com/wordmap/wordmap"
	"github.com/wordmap/wordmap/tokenize"
)

func ExampleAlign() {
	pairs := []wordmap.Pair{
		wordmap.NewPair("the cat sleeps", "el gato duerme"),
		wordmap.NewPair("the dog sleeps", "el perro duerme"),
		wordmap.NewPair("the dog eats", "el perro come"),
		wordmap.NewPair("a cat eats", "un gato come"),
	}
	alignments, err := wordmap.Align(context.Background(), pairs, wordmap.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, link := range alignments[0].Links {
		fmt.Println(pairs[0].Source[link.Source].Text, pairs[0].Target[link.Target].Text)
	}
	// Output:
	// the el
	// cat gato
	// sleeps duerme
}

// One pair is enough for an answer, which then rests on spelling and word order.
func ExampleAlign_rawText() {
	pair := wordmap.Pair{
		Source: tokenize.Words(nil, "Maria visited Berlin."),
		Target: tokenize.Words(nil, "Мария посетила Берлин."),
	}
	alignments, err := wordmap.Align(context.Background(), []wordmap.Pair{pair}, wordmap.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, group := range alignments[0].Groups() {
		fmt.Println(group.Source, group.Target)
	}
	// Output:
	// [0] [0]
	// [1] [1]
	// [2] [2]
	// [3] [3]
}

// The context stops a run, here as soon as it is half done.
func ExampleAlign_cancel() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	options := wordmap.Options{Progress: func(done float64) {
		if done >= 0.5 {
			cancel()
		}
	}}
	_, err := wordmap.Align(ctx, []wordmap.Pair{wordmap.NewPair("good night", "gute Nacht")}, options)
	fmt.Println(err)
	// Output: context canceled
}

func ExampleEngine() {
	engine, _ := wordmap.NewEngine(wordmap.EngineOptions{})
	engine.Add(
		wordmap.Entry{ID: "first", Pair: wordmap.NewPair("red wine", "vino tinto")},
		wordmap.Entry{ID: "second", Pair: wordmap.NewPair("more red wine", "más vino tinto")},
	)
	engine.Save("first", []wordmap.Group{{Source: []int{0}, Target: []int{1}}, {Source: []int{1}, Target: []int{0}}})

	advice, _ := engine.Suggest(context.Background(), "second", wordmap.SuggestOptions{})
	for _, group := range advice.Suggestions[0].Groups {
		fmt.Println(group.Source, group.Target, "saved before:", group.TimesSaved > 0)
	}
	// Output:
	// [0] [0] saved before: false
	// [1] [2] saved before: true
	// [2] [1] saved before: true
}
