using Microsoft.CodeAnalysis.CSharp;

namespace MaNotebooks.Browser;

/// <summary>The cells that have run, from the chapter's top down, and the way back to before any of them.</summary>
internal sealed class History
{
    private readonly List<Script> scripts = [];
    private readonly Stack<(int Cell, Checkpoint Before)> checkpoints = [];
    private readonly HashSet<Use> uses = [];
    private int cell;

    public CSharpCompilation? Last => scripts.LastOrDefault()?.Compilation;

    public IEnumerable<object> Instances => scripts.Select(script => script.Instance).OfType<object>();

    /// <summary>What the running cell has taken from those above it.</summary>
    public IEnumerable<Use> Uses => uses;

    /// <summary>Undoes the cells from a place down. Gives the next cell's place: that one, or else the top.</summary>
    public int GoBack(int place)
    {
        while (place > 0 && checkpoints.TryPeek(out var last) && last.Cell >= place)
            place = checkpoints.Pop().Before.Restore() ? place : 0;
        if (place == 0)
            checkpoints.Clear();
        scripts.RemoveAll(script => script.Cell >= place);
        uses.Clear();
        return cell = place;
    }

    /// <summary>Saves all that a script could change, since even one that fails may change some of it.</summary>
    public void Begin(CSharpCompilation script)
    {
        HashSet<string> names = Script.NamesReachedBy(script.SyntaxTrees[0].GetRoot(), scripts);
        checkpoints.Push((cell, new Checkpoint(scripts.SelectMany(earlier => earlier.VariablesOpenTo(names)))));
        foreach (string name in names.Where(name => script.ScriptClass!.GetMembers(name).IsEmpty))
        {
            if (scripts.FindLast(earlier => earlier.Declared.Contains(name)) is { } maker && maker.Cell < cell)
                uses.Add(new Use(name, maker.Cell, maker.HasVariable(name)));
        }
    }

    public void Add(CSharpCompilation script, object? instance) => scripts.Add(new Script(cell, script, instance));
}

/// <summary>A name from a cell above, with that cell's place.</summary>
internal sealed record Use(string Name, int Place, bool IsVariable);
