package machine

func (*CompStmt) effects() Effects        { return Effects{} }
func (*IfStmt) effects() Effects          { return Effects{} }
func (*WhileStmt) effects() Effects       { return Effects{} }
func (*NopStmt) effects() Effects         { return Effects{} }
func (*Rewriting) effects() Effects       { return Effects{} }
func (*SleepStmt) effects() Effects       { return Effects{} }
func (*WaitStmt) effects() Effects        { return Effects{} }
func (*CallStmt) effects() Effects        { return Effects{} }
func (*ReturnStmt) effects() Effects      { return Effects{} }
func (*PrintStmt) effects() Effects       { return Effects{Shared: Prints} }
func (*ForkStmt) effects() Effects        { return Effects{Shared: Forks} }
func (*CloseRFileStmt) effects() Effects  { return Effects{Shared: UsesFiles} }
func (s *AssignStmt) effects() Effects    { return Effects{Stores: s.targets()} }
func (s *VarDeclStmt) effects() Effects   { return Effects{Stores: s.targets()} }
func (s *NewStmt) effects() Effects       { return Effects{Stores: s.targets(), Shared: MakesCell} }
func (s *NewSyncStmt) effects() Effects   { return Effects{Stores: s.targets(), Shared: MakesSync} }
func (s *ReadFileStmt) effects() Effects  { return Effects{Stores: s.targets(), Shared: UsesFiles} }
func (s *WriteHeapStmt) effects() Effects { return Effects{Shared: WritesCell, Through: s.Var} }
func (u *Use) effects() Effects           { return Effects{Shared: UsesSync, Through: u.Handle} }
func (s *CountDownStmt) effects() Effects {
	return Effects{Shared: UsesSync | Prints, Through: s.Handle}
}
func (s *OpenRFileStmt) effects() Effects {
	if s.Descriptor == nil {
		return Effects{Shared: UsesFiles}
	}
	return Effects{Stores: s.targets(), Shared: UsesFiles}
}
