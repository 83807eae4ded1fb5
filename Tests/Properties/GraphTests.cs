using FsCheck;
using FsCheck.Fluent;

namespace Tiger.Tests.Properties;

/// <summary>The graph analyses against their definitions, which a search of paths spells out.</summary>
internal sealed class GraphTests
{
    private const int Variables = 4;

    private sealed record Node(int[] Successors, int[] Reads, int[] Writes)
    {
        public override string ToString() =>
            $"to {Show(Successors)} reads {Show(Reads)} writes {Show(Writes)}";
    }

    /// <summary>The part of any graph that its entry reaches, in reverse postorder.</summary>
    private sealed class Graph(Node[] drawn)
    {
        public Node[] Nodes { get; } = InOrder(drawn);

        public int[][] Edges => [.. Nodes.Select(node => node.Successors)];

        public IEnumerable<int> All => Enumerable.Range(0, Nodes.Length);

        /// <summary>The nodes on the paths from one node. A path goes no further than a node that stops it.</summary>
        public HashSet<int> Reach(int start, Func<int, bool> stops)
        {
            HashSet<int> seen = [start];
            for (Stack<int> pending = new(seen); pending.TryPop(out var node);)
            {
                foreach (var next in stops(node) ? [] : Nodes[node].Successors.Where(seen.Add))
                    pending.Push(next);
            }
            return seen;
        }

        public bool Dominates(int dominator, int node) =>
            dominator == node || !Reach(0, each => each == dominator).Contains(node);

        public bool IsLiveInto(int start, int variable) =>
            Reach(start, node => Nodes[node].Writes.Contains(variable))
                .Any(node => Nodes[node].Reads.Contains(variable));

        public IEnumerable<Graph> WithAnEdgeLess() =>
            from source in All
            from target in Nodes[source].Successors
            let fewer = Nodes[source] with { Successors = [.. Nodes[source].Successors.Except([target])] }
            select new Graph([.. Nodes[..source], fewer, .. Nodes[(source + 1)..]]);

        public override string ToString() => string.Join('\n', Nodes.Select((node, index) => $"{index}: {node}"));

        private static Node[] InOrder(Node[] drawn)
        {
            var order = FlowGraph.ReversePostorder([.. drawn.Select(node => node.Successors)]);
            Node Renumbered(Node node) => node with { Successors = Array.ConvertAll(node.Successors, order.IndexOf) };
            return [.. order.Select(old => Renumbered(drawn[old]))];
        }
    }

    private static readonly Arbitrary<Graph> Graphs = Arb.From(
        from count in Gen.Choose(2, 14)
        let variables = Gen.Choose(0, 2).SelectMany(size => SetOf(Gen.Choose(0, Variables - 1), size))
        from nodes in (
            from successors in Gen.Elements(0, 1, 2, 2, 2, 2).SelectMany(size => SetOf(Gen.Choose(1, count - 1), size))
            from reads in variables
            from writes in variables
            select new Node(successors, [.. reads.Order()], [.. writes.Order()])).ArrayOf(count)
        select new Graph(nodes),
        graph => graph.WithAnEdgeLess());

    [Test]
    public void AVariableIsLiveWhereSomePathReadsItBeforeWritingIt() => Seeds.Holds(Graphs, 500, graph =>
    {
        var liveness = new Liveness(
            graph.Edges, [.. graph.Nodes.Select(node => node.Reads)], [.. graph.Nodes.Select(node => node.Writes)]);
        var variables = Enumerable.Range(0, Variables);
        IEnumerable<int> LiveInto(int node) => variables.Where(each => graph.IsLiveInto(node, each));
        return Compare(graph, "live in", node => liveness.In[node], LiveInto)
            ?? Compare(graph, "live out", node => liveness.Out[node], node =>
                variables.Where(v => graph.Edges[node].Any(next => graph.IsLiveInto(next, v))));
    });

    [Test]
    public void ADominatorLiesOnEveryPath() => Seeds.Holds(Graphs, 500, graph =>
    {
        var dominators = new FlowGraph(graph.Edges).Dominators;
        return Compare(
            graph,
            "dominators",
            node => graph.All.Where(other => dominators.Dominates(other, node)),
            node => graph.All.Where(other => graph.Dominates(other, node)));
    });

    [Test]
    public void AFrontierIsWhereDominanceEnds() => Seeds.Holds(Graphs, 500, graph =>
    {
        var frontiers = new FlowGraph(graph.Edges).Dominators.Frontiers;
        return Compare(graph, "frontier", node => frontiers[node], node => graph.All
            .Where(inside => graph.Dominates(node, inside))
            .SelectMany(inside => graph.Edges[inside])
            .Where(join => join == node || !graph.Dominates(node, join))
            .Distinct()
            .Order());
    });

    [Test]
    public void ALoopIsWhatLeadsBackToAHeaderThatDominatesIt() => Seeds.Holds(Graphs, 500, graph =>
    {
        var loops = new FlowGraph(graph.Edges).Loops.InnerFirst;
        return Compare(graph, "loop", header => loops.Find(loop => loop.Header == header)?.Nodes() ?? [], header =>
        {
            var latches = graph.All
                .Where(node => graph.Edges[node].Contains(header) && graph.Dominates(header, node))
                .ToList();
            return graph.All.Where(node => node == header
                ? latches.Count > 0
                : graph.Reach(node, each => each == header).Any(each => each != header && latches.Contains(each)));
        });
    });

    private static string Show(IEnumerable<int> set) => $"[{string.Join(' ', set)}]";

    private static Gen<int[]> SetOf(Gen<int> members, int most) =>
        members.ArrayOf(most).Select(all => all.Distinct().ToArray());

    private static string? Compare(
        Graph graph, string what, Func<int, IEnumerable<int>> found, Func<int, IEnumerable<int>> defined) =>
        graph.All.Where(node => !found(node).SequenceEqual(defined(node)))
            .Select(node => $"{what} of {node}: found {Show(found(node))}, not {Show(defined(node))}")
            .FirstOrDefault();
}
