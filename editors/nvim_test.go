package editors_test

import (
	"fmt"
	"testing"
)

func TestNeovim(t *testing.T) {
	const plain = "Any version from 0.7"
	eachVersion(t, "nvim", "NVIM v0.12.", func(t *testing.T, nvim string, newest bool) {
		for _, scenario := range []string{
			"editing", "buffers", "clangd", "help", "root", "marks", "code", "suppressions", "workspace", "scope",
		} {
			t.Run(scenario, func(t *testing.T) { playNeovim(t, nvim, scenario, plain) })
		}
		t.Run("settings", func(t *testing.T) { playNeovim(t, nvim, "settings", "With settings") })
		if newest {
			t.Run("enable", func(t *testing.T) { playNeovim(t, nvim, "editing", "With `vim.lsp.enable`") })
		}
	})
}

func playNeovim(t *testing.T, nvim, scenario, heading string) {
	if scenario == "clangd" {
		needClangd(t)
	}
	p := newProject(t, scenario, awkwardFolder)
	setUp := p.configure("init.lua", fmt.Sprintf("%s\ndofile(%q)\n", snippet(t, heading), testdata("nvim.lua")))
	p.play(nvim, "--headless", "-n", "-i", "NONE", "-u", setUp)
}
