using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MaNotebooks.Book.Homework;

/// <summary>A notebook's statements, from which those that one answer needs can be run without the rest.</summary>
internal sealed partial class NotebookCode
{
    private readonly List<SourceCell> cells = [];

    /// <summary>The files that it loads are those beside it, or else the workbook's.</summary>
    public NotebookCode(NotebookDocument notebook, Workbook workbook)
    {
        foreach (var (index, cell) in notebook.Cells.Index().Where(entry => entry.Item.IsCode))
        {
            string code = cell.Source.ReplaceLineEndings("\n");
            foreach (Match load in Load().Matches(code))
            {
                string file = load.Groups["file"].Value;
                string[] folders = [Path.GetDirectoryName(notebook.Path)!, workbook.Notebooks];
                string? path = folders.Select(folder => Path.Combine(folder, file)).FirstOrDefault(File.Exists);
                foreach (string loaded in path is null ? [] : CodeIn(path))
                    Add(file, loaded);
            }

            Add($"cell {index + 1}", code);
        }

        Statements = [.. cells.SelectMany(StatementsOf)];
    }

    public IReadOnlyList<Statement> Statements { get; }

    public IEnumerable<CheckCall> Checks => Statements.SelectMany(statement => statement.Checks);

    public static IEnumerable<Statement> StatementsOf(SourceCell cell) =>
        CellNames.Parse(cell.Code).GetRoot().ChildNodes().Select(node => new Statement(cell, node));

    /// <summary>A cell that has a word in it and cannot be parsed, where a declaration may be hiding.</summary>
    public SourceCell? BrokenCellWith(string word) => cells.LastOrDefault(cell =>
        cell.Code.Contains(word, StringComparison.Ordinal) && CellNames.Parse(cell.Code).GetDiagnostics().Any());

    /// <summary>Some statements, with all that they need and all that changes it.</summary>
    /// <param name="wanted">Where to start.</param>
    /// <param name="isSupplied">Says which statements to do without, since their names come from elsewhere.</param>
    /// <param name="lastPlace">The last cell whose changes count.</param>
    public HashSet<Statement> Needed(IEnumerable<Statement> wanted, Func<Statement, bool> isSupplied, int lastPlace)
    {
        HashSet<Statement> needed = [.. wanted];
        var waiting = new Queue<Statement>(needed);
        while (waiting.TryDequeue(out Statement? next))
        {
            var changers = Statements.Where(other => other.Cell.Place <= lastPlace && Changes(other, next));
            var wants = MakersFor(next).Concat(changers).Where(more => !isSupplied(more));
            foreach (Statement more in wants.Where(needed.Add))
                waiting.Enqueue(more);
        }

        return needed;
    }

    /// <summary>The declarations that a statement's names stand for.</summary>
    public IEnumerable<Statement> MakersFor(Statement user) => user.Mentioned.SelectMany(name => MakersOf(name, user));

    /// <summary>A script for each cell, with the other statements blanked, so that an error keeps its line.</summary>
    public IEnumerable<Step> Steps(IReadOnlyCollection<Statement> statements)
    {
        // A using that does not compile costs only what needs it.
        var usings = Statements.Where(statement => statement.Node is UsingDirectiveSyntax)
            .Select(statement => new Step(statement.Cell.Label, statement.Node.ToString(), IsOptional: true));
        var scripts = statements.GroupBy(statement => statement.Cell).OrderBy(kept => kept.Key.Place).Select(kept =>
        {
            bool IsKept(int at) => kept.Any(statement => statement.Node.FullSpan.Contains(at));
            var letters = kept.Key.Code.Select((letter, at) => letter == '\n' || IsKept(at) ? letter : ' ');
            return new Step(kept.Key.Label, string.Concat(letters).TrimEnd());
        });
        return usings.DistinctBy(step => step.Code).Concat(scripts);
    }

    private static IEnumerable<string> CodeIn(string path)
    {
        try
        {
            return Path.GetExtension(path) switch
            {
                ".ipynb" => ChapterPieces.Read(path),
                ".csx" when Path.GetFileName(path) != Workbook.SetupScript => [TextFile.Read(path)],
                _ => [],
            };
        }
        catch (InputFileException)
        {
            // An answer that needs the file then fails by itself.
            return [];
        }
    }

    private void Add(string label, string code) =>
        cells.Add(new SourceCell(cells.Count, label, Directive().Replace(code.ReplaceLineEndings("\n"), "")));

    private IEnumerable<Statement> MakersOf(string name, Statement user) => Statements
        .Where(maker => maker.Cell.Place <= user.Cell.Place && maker.Made.Contains(name))
        .GroupBy(maker => maker.Cell)
        .LastOrDefault() ?? Enumerable.Empty<Statement>();

    private bool Changes(Statement statement, Statement variable)
    {
        if (variable is { IsFunction: true } or { IsType: true } or { Made.Count: 0 } || statement.IsFunction)
            return false;
        List<Statement> run = [statement];
        for (int i = 0; i < run.Count; i++)
            run.AddRange([.. MakersFor(run[i]).Where(maker => maker.IsFunction).Except(run)]);
        return run.Any(part => part.Changed.Any(name => MakersOf(name, part).Contains(variable)));
    }

    [GeneratedRegex("""^#!(pieces|import)[ \t]+"?(?<file>[^"\n]*?)"?[ \t]*$""", RegexOptions.Multiline)]
    private static partial Regex Load();

    [GeneratedRegex(@"^[ \t]*#(!|r ).*", RegexOptions.Multiline)]
    private static partial Regex Directive();
}
