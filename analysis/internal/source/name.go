package source

import (
	"hash/maphash"
	"strings"
	"sync"
	"sync/atomic"
)

// Name is an interned spelling: two names are equal exactly when their texts are. The zero Name is "".
//
// Names are numbered in order of first use, which differs from run to run, so nothing that reaches a user
// may be sorted by Name. They are never freed; the table grows only with distinct spellings.
type Name uint32

const (
	namePageBits = 14
	nameShards   = 64
	recentNames  = 1 << 16
)

type namePage struct {
	texts  [1 << namePageBits]string
	hashes [1 << namePageBits]Hash
}

type nameTable struct {
	seed   maphash.Seed
	count  atomic.Uint32
	pages  [1 << (32 - namePageBits - 4)]atomic.Pointer[namePage]
	recent [recentNames]atomic.Uint32 // a lock-free cache in front of the shards, by hash
	shards [nameShards]struct {
		mu    sync.Mutex // guards names
		names map[string]Name
	}
}

var names = nameTable{seed: maphash.MakeSeed()}

// Intern returns the name of text. It keeps no reference to text, which may be part of a large file.
func Intern(text string) Name {
	if text == "" {
		return 0
	}
	hash := maphash.String(names.seed, text)
	recent := &names.recent[hash%recentNames]
	if name := Name(recent.Load()); name.String() == text {
		return name
	}
	shard := &names.shards[hash>>32%nameShards]
	shard.mu.Lock()
	name, ok := shard.names[text]
	if !ok {
		if shard.names == nil {
			shard.names = map[string]Name{}
		}
		name = names.add(strings.Clone(text))
		shard.names[name.String()] = name
	}
	shard.mu.Unlock()
	recent.Store(uint32(name))
	return name
}

func (t *nameTable) add(text string) Name {
	n := t.count.Add(1)
	page := &t.pages[n>>namePageBits]
	if page.Load() == nil {
		page.CompareAndSwap(nil, new(namePage))
	}
	page.Load().texts[n%(1<<namePageBits)] = text
	page.Load().hashes[n%(1<<namePageBits)] = Hash(0).MixString(text)
	return Name(n)
}

func (n Name) String() string {
	if n == 0 {
		return ""
	}
	return names.pages[n>>namePageBits].Load().texts[n%(1<<namePageBits)]
}

// Hash returns a digest of the text, which unlike the name is the same in every process.
func (n Name) Hash() Hash {
	if n == 0 {
		return 0
	}
	return names.pages[n>>namePageBits].Load().hashes[n%(1<<namePageBits)]
}
