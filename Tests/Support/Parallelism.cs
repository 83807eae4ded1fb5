// No test changes the state of its process, so fixtures may run side by side.
[assembly: Parallelizable(ParallelScope.Fixtures)]
