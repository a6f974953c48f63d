using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MaNotebooks.Data;
using MaNotebooks.Display;
using MaNotebooks.Display.Pieces;
using Microsoft.DotNet.Interactive.Formatting;

namespace MaNotebooks.Browser;

/// <summary>One chapter's cells, run as the kernel would run them, with the two directives that chapters use.</summary>
internal sealed partial class Session
{
    private readonly History history = new();
    private readonly Compiler compiler;
    private readonly Outputs outputs;
    private bool checksPieces;

    public Session(IEnumerable<string> assemblyNames, Outputs outputs)
    {
        compiler = new Compiler(assemblyNames, history);
        this.outputs = outputs;
        CellHelpers.Outputs = outputs;
    }

    /// <inheritdoc cref="History.GoBack"/>
    public int GoBack(int place) => history.GoBack(place);

    /// <summary>Runs the cell at the place that <see cref="GoBack"/> last gave.</summary>
    public async Task<CellResult> RunCellAsync(string code, int mostTrials)
    {
        int trialsAsked = 0;
        Notebook.GrantTrials = asked =>
        {
            trialsAsked = Math.Max(trialsAsked, asked);
            return Math.Min(asked, mostTrials);
        };
        var verdicts = CellVerdicts.Gather();
        outputs.StartCell(verdicts);
        var (problems, report) = PieceOf(code) is { } piece
            ? await TryPieceAsync(piece, code) : (await RunAsync(code), null);
        foreach (string words in new[] { report, PieceLedger.Current.TakeNotice() }.OfType<string>())
            outputs.Show(words);
        outputs.EndCell();
        var isCorrect = verdicts.Given
            .ToDictionary(check => check.Exercise, check => check.Feedback.Verdict == Verdict.Correct);
        return new CellResult(problems, [.. history.Uses], isCorrect, trialsAsked);
    }

    public JsonArray Complete(string code, int position) =>
        Completion.At(compiler.Next(Directive().Replace(code, line => Blank(line.Value))), position);

    // Code that has run is blanked and not cut, so that an error's place is still its place in the cell.
    private async Task<IReadOnlyList<Problem>> RunAsync(string code)
    {
        int done = 0;
        foreach (Match directive in Directive().Matches(code))
        {
            var problems = await RunCSharpAsync(Blank(code[..done]) + code[done..directive.Index]);
            if (problems.Count > 0)
                return problems;
            done = directive.Index + directive.Length;
            if (await FailureOfAsync(directive) is { } failure)
                return [failure with { From = directive.Index, To = done }];
        }

        return await RunCSharpAsync(Blank(code[..done]) + code[done..]);
    }

    private async Task<IReadOnlyList<Problem>> RunCSharpAsync(string code)
    {
        if (string.IsNullOrWhiteSpace(code))
            return [];
        var (value, problems) = await compiler.RunAsync(code);
        try
        {
            if (value is not null)
                outputs.Show(value);
            return problems;
        }
        catch (Exception thrown)
        {
            return [PlainWords.Of(thrown, code, StatementMarks.Running)];
        }
    }

    private async Task<Problem?> FailureOfAsync(Match directive)
    {
        string file = directive.Groups["file"].Value.Trim().Trim('"');
        try
        {
            return directive.Groups["name"].Value switch
            {
                "import" when Path.GetFileName(file) == "setup.csx" => await SetUpAsync(),
                "import" => await FirstProblemAsync(File.ReadAllText(file), $"Mend {file}."),
                "pieces" => await RunPiecesAsync(file),
                "csharp" => null,
                var other => new Problem($"#!{other} needs an editor. The browser knows #!import and #!pieces.", null, 0, 0),
            };
        }
        catch (Exception unread) when (unread is InputFileException or IOException or ArgumentException)
        {
            return new Problem(unread.Message, null, 0, 0);
        }
    }

    // The set-up scripts talk to the kernel, so only their usings apply here.
    private async Task<Problem?> SetUpAsync()
    {
        Notebook.Connect(Register, () => (text => outputs.Send(Outputs.Progress, text), CancellationToken.None));
        string[] script = File.ReadAllLines("setup/library.csx");

        // As in an editor, a released workbook's scripts run the pieces as they stand.
        checksPieces = script.Any(line => line.Contains("WorkbookKernel.Connect", StringComparison.Ordinal));
        PieceLedger.Current = new PieceLedger();
        var usings = script.Where(line => line.StartsWith("using ", StringComparison.Ordinal));
        return await FirstProblemAsync(string.Join('\n', usings), "The book's set-up does not fit its library.");
    }

    private Piece? PieceOf(string code) => checksPieces ? Piece.Of(code) : null;

    private async Task<(IReadOnlyList<Problem> Problems, string? Report)> TryPieceAsync(Piece piece, string code)
    {
        PieceLedger ledger = PieceLedger.Current;
        int earlier = history.Instances.Count();
        IReadOnlyList<Problem> problems = await RunAsync(code);
        object? script = history.Instances.Skip(earlier).LastOrDefault();
        StatementMarks.CountsTurns = true;
        string report = problems.Count > 0 ? ledger.Reject(piece) : ledger.Judge(piece, code, script);
        StatementMarks.CountsTurns = false;
        if (ledger.NeedsStandIn(piece))
            await compiler.RunAsync(piece.StandIn);
        return (problems, report);
    }

    private async Task<Problem?> RunPiecesAsync(string chapter)
    {
        foreach (string piece in checksPieces ? ChapterPieces.ReadWithGaps(chapter) : ChapterPieces.Read(chapter))
        {
            if (PieceOf(piece) is { } known)
            {
                await TryPieceAsync(known, piece);
                if (PieceLedger.Current.RemarkOnLoading(known) is { } remark)
                    outputs.Write($"{remark}\n");
                continue;
            }

            string advice = $"The cell '{ChapterPieces.HeadingOf(piece)}' of {chapter} failed. "
                + "Mend it, or a piece that it builds on. "
                + "If it needs a cell that you added, give that a first line such as: // Piece: my helper";
            if (await FirstProblemAsync(piece, advice) is { } problem)
                return problem;
        }

        return null;
    }

    private async Task<Problem?> FirstProblemAsync(string code, string advice) =>
        await RunCSharpAsync(code) is [var first, ..] ? first with { Advice = advice } : null;

    private static void Register(Type type, string mimeType, Func<object, string> format)
    {
        Formatter.Register(type, (object value, TextWriter writer) => writer.Write(format(value)), mimeType);
        Formatter.SetPreferredMimeTypesFor(type, mimeType);
    }

    private static string Blank(string code) => string.Concat(code.Select(letter => letter == '\n' ? letter : ' '));

    [GeneratedRegex(@"^#!(?<name>\S*)(?<file>.*)$", RegexOptions.Multiline)]
    private static partial Regex Directive();
}
