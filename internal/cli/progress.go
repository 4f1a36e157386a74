package cli

import (
	"context"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/wordmap/wordmap"
)

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// progress draws on standard error if that is a terminal, and does nothing otherwise.
type progress struct {
	mutex   sync.Mutex // stop may come from a signal
	stopped bool
	mute    bool // it drops warnings too
	bar     *progressbar.ProgressBar
	phase   string
}

func newProgress() *progress { return &progress{stopped: !isTerminal(os.Stderr)} }

func (p *progress) reading(pairs int)   { p.count("reading", pairs) }
func (p *progress) streaming(pairs int) { p.count("streaming", pairs) }

// count is for a phase whose number of pairs is not yet known.
func (p *progress) count(phase string, pairs int) {
	p.show(phase, -1, pairs, progressbar.OptionShowCount(), progressbar.OptionSetSpinnerChangeInterval(0))
}

func (p *progress) aligning(done float64)      { p.share("aligning", done) }
func (p *progress) learning(done float64)      { p.share("learning", done) }
func (p *progress) aligningWords(done float64) { p.share("aligning words", done) }

func (p *progress) share(phase string, done float64) {
	const steps = 1000
	p.show(phase, steps, int(done*steps), progressbar.OptionSetPredictTime(true), progressbar.OptionSetWidth(30))
}

// train shows an engine's training.
func (p *progress) train(ctx context.Context, engine *wordmap.Engine) error {
	total := engine.Backlog()
	for left := total; left > 0; left = engine.Backlog() {
		total = max(total, left)
		p.aligning(1 - float64(left)/float64(total))
		if err := engine.TrainFor(ctx, 100*time.Millisecond); err != nil {
			return err
		}
	}
	return nil
}

func (p *progress) show(phase string, total, done int, options ...progressbar.Option) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.stopped {
		return
	}
	if p.phase != phase {
		p.erase()
		p.phase = phase
		p.bar = progressbar.NewOptions(total, append(options,
			progressbar.OptionSetDescription(phase),
			progressbar.OptionSetWriter(os.Stderr),
			progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionClearOnFinish())...)
	}
	_ = p.bar.Set(done) // a bar that cannot be drawn is no reason to stop
}

// warn writes a warning on a clean line.
func (p *progress) warn(warning error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if !p.mute {
		p.erase()
		warn(warning)
	}
}

// report writes, on a clean line, an error after which the work goes on.
func (p *progress) report(err error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.erase()
	fmt.Fprintln(os.Stderr, "wordmap:", err)
}

// stop erases the bar for good.
func (p *progress) stop() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.erase()
	p.stopped, p.bar = true, nil
}

func (p *progress) erase() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
