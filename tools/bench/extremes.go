package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"seqpoint/internal/corpus"
)

// addressSpace is the cap on an extreme input's run, in kilobytes. Go reserves about a gigabyte that it never uses.
const addressSpace = 4 << 20

// extremes checks each shape at a tenth of its size and in full.
func (b *bench) extremes() error {
	for _, shape := range corpus.Extremes {
		var results []string
		for _, size := range []int{shape.Size / 10, shape.Size} {
			result, err := b.extreme(shape, size)
			if err != nil {
				return fmt.Errorf("%d %s: %w", size, shape.Name, err)
			}
			results = append(results, result)
		}
		alone(fmt.Sprintf("%d and %d %s", shape.Size/10, shape.Size, shape.Name), strings.Join(results, "; "))
	}
	return nil
}

func (b *bench) extreme(shape corpus.Extreme, size int) (string, error) {
	text, path := shape.Text(size), filepath.Join(b.scratch, corpus.ExtremeFile)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		return "", err
	}
	script := fmt.Sprintf(`ulimit -v %d && exec "$0" check --format json "$1"`, addressSpace)
	command := b.command([]string{"sh", "-c", script, b.seqpoint[0], path}, "off")
	began := time.Now()
	output, status := command.Output()
	took := time.Since(began)
	type finding struct{ Line int }
	var report struct{ Findings []finding }
	if json.Unmarshal(output, &report) != nil || !slices.Contains(report.Findings, finding{strings.Count(text, "\n") + 1}) {
		return "", fmt.Errorf("the fault on the last line was not reported: %w", status)
	}
	return figure(took.Seconds()*1000, " ms") + ", " + figure(peakMemory(command), " MB"), nil
}
