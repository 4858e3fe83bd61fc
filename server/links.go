package server

import (
	"os"
	"path/filepath"
	"strings"
)

// maxLinks ends the resolving of links that form a loop.
const maxLinks = 40

// route is the way from a path to what it names. A change to any of its places changes what the path holds.
type route struct {
	links []string // each in a folder whose own path has none
	end   string   // it need not exist
}

// routes resolves paths, and remembers what it has found.
type routes map[string]route

func (rs routes) of(path string) route {
	dir := filepath.Dir(path)
	if known, ok := rs[path]; ok {
		return known
	}
	if dir == path {
		return route{end: path}
	}
	r := rs.of(dir).step(filepath.Base(path), new(maxLinks))
	rs[path] = r
	return r
}

// step goes on to an entry of the folder at the route's end.
func (r route) step(entry string, budget *int) route {
	next := filepath.Join(r.end, entry)
	target, err := os.Readlink(next)
	if err != nil || *budget == 0 {
		return route{r.links, next}
	}
	*budget--
	r.links = append(r.links[:len(r.links):len(r.links)], next)
	if filepath.IsAbs(target) {
		volume := filepath.VolumeName(target)
		r.end, target = volume+string(filepath.Separator), target[len(volume):]
	}
	for part := range strings.SplitSeq(filepath.ToSlash(target), "/") {
		r = r.step(part, budget)
	}
	return r
}

func isLink(path string) bool {
	_, err := os.Readlink(path)
	return err == nil
}
