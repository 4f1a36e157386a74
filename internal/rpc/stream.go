package rpc

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
)

// Serve answers the messages of a stream, one a line and in order, until the stream ends.
func (d *Dispatcher) Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	lines := bufio.NewReaderSize(in, 64<<10)
	for {
		line, readErr := readLine(lines, MaxMessageBytes+1)
		if readErr != nil && readErr != io.EOF {
			return readErr
		}
		if len(line) <= MaxMessageBytes {
			// Windows programs put a byte-order mark before what they pipe.
			line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff")))
		}
		if len(line) > 0 {
			if reply := d.Handle(ctx, line); reply != nil {
				if _, err := out.Write(append(reply, '\n')); err != nil {
					return err
				}
			}
		}
		if readErr == io.EOF {
			return nil
		}
	}
}

// readLine reads a whole line, and returns no more than so many of its bytes, without the LF.
func readLine(lines *bufio.Reader, most int) ([]byte, error) {
	var parts [][]byte
	for {
		part, err := lines.ReadSlice('\n')
		part = bytes.TrimSuffix(part, []byte("\n"))
		if part = part[:min(len(part), most)]; len(part) > 0 {
			parts, most = append(parts, bytes.Clone(part)), most-len(part)
		}
		if !errors.Is(err, bufio.ErrBufferFull) {
			return bytes.Join(parts, nil), err
		}
	}
}
