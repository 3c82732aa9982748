package scenario

import "slices"

// Reads reports whether a policy of this type may have a key, named as in a file.
func (t PolicyType) Reads(key string) bool { return t.keyRule().allows(key, policyKeyNames) }

// Reads reports whether a demand of this type may have a key, named as in a file.
func (t DemandType) Reads(key string) bool { return t.keyRule().allows(key, demandKeyNames) }

// allows is true of the keys that every type shares, which are not among the names.
func (r keyRule) allows(key string, names []string) bool {
	bit := slices.Index(names, key)
	return bit < 0 || (r.needs|r.takes)&(1<<bit) != 0
}
