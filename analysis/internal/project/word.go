package project

// argument is a word of a file of configuration, such as a flag or a key, with its position.
type argument struct {
	text string
	at   spot
}

// argumentsAt gives several words one position.
func argumentsAt(at spot, words []string) []argument {
	arguments := make([]argument, len(words))
	for i, word := range words {
		arguments[i] = argument{text: word, at: at}
	}
	return arguments
}
