package order

// Work returns the steps counted towards MaxWork so far.
func (j *Judgement) Work() int { return j.work }
