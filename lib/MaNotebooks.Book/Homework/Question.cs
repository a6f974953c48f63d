using Microsoft.CodeAnalysis;

namespace MaNotebooks.Book.Homework;

/// <summary>One check of a lecturer's notebook. It takes only the answer from a student's, and never the check.</summary>
internal abstract record Question(string Name)
{
    private static readonly Lazy<HashSet<string>> WorkedNames = new(() => [.. new CellNames(Piece.AllWorked).Made]);

    /// <summary>What to run, or else the mark of an answer that is not there to be run.</summary>
    public abstract (Examination? Examination, Mark? Mark) For(NotebookCode student);

    /// <summary>Pieces are marked by themselves, so whatever else calls one gets the library's version.</summary>
    public static bool IsLibrarys(Statement statement) =>
        ChapterPieces.IsPiece(statement.Cell.Code) && statement.Made.Overlaps(WorkedNames.Value);

    protected static bool IsNotTheStudents(Statement statement) =>
        IsLibrarys(statement) || statement.Made.Contains(nameof(Exercise));

    protected static Mark Missing(NotebookCode student, string word, string message) =>
        student.BrokenCellWith(word) is { } cell
            ? new(Result.Error, $"In {cell.Label}:\n{CellNames.Parse(cell.Code).GetDiagnostics().First()}")
            : new(Result.Unanswered, message);
}

/// <summary>A number that the student writes into the call of a check.</summary>
internal sealed record Prediction(string Name) : Question(Name)
{
    public override (Examination?, Mark?) For(NotebookCode student)
    {
        var given = student.Checks.LastOrDefault(call => call.Name == Name && !Statement.IsNoAnswer(call.Answer));
        if (given is null)
            return (null, Missing(student, Name, $"There is no number in Exercise.Check(\"{Name}\", ...)."));

        SourceCell cell = given.Statement.Cell;
        bool isUnreadable = given.Call.GetDiagnostics().Any(fault => fault.Severity == DiagnosticSeverity.Error);
        if (isUnreadable || given.Call.ArgumentList.Arguments.Count != 2)
            return (null, new(Result.Error, $"In {cell.Label}, the answer is not one number: {given.Call}"));

        var answer = cell with { Code = $"double __answer = {given.Answer};" };
        Statement[] wanted = [.. NotebookCode.StatementsOf(answer)];
        Step[] steps =
        [
            .. student.Steps([.. student.Needed(wanted, IsNotTheStudents, cell.Place).Except(wanted)]),
            new(cell.Label, answer.Code),
            new(Examination.Tests, $"Exercise.Check(\"{Name}\", __answer);"),
        ];
        return (new Examination(Name, steps), null);
    }
}

/// <summary>Functions or variables that the student writes.</summary>
/// <param name="Name">The check's name.</param>
/// <param name="Answers">Their names.</param>
/// <param name="Tests">The lecturer's scripts, given the types that the student's code has declared already.</param>
internal sealed record WrittenAnswer(
    string Name, IReadOnlyList<string> Answers, Func<ISet<string>, IEnumerable<Step>> Tests) : Question(Name)
{
    public override (Examination?, Mark?) For(NotebookCode student)
    {
        List<Statement> wanted = [];
        foreach (string answer in Answers)
        {
            // An attempt counts, though the blank one that was handed out may still stand below it.
            Statement[] versions = [.. student.Statements.Where(statement => statement.Made.Contains(answer))];
            if ((versions.LastOrDefault(version => !version.IsBlank) ?? versions.LastOrDefault()) is not { } last)
                return (null, Missing(student, answer, $"The notebook has no {answer}."));
            wanted.AddRange(versions.Where(version => version.Cell == last.Cell));
        }

        var needed = student.Needed(wanted, IsNotTheStudents, int.MaxValue);
        if (needed.All(statement => statement.IsBlank || statement.IsType))
            return (null, new(Result.Unanswered, $"{string.Join(" and ", Answers)}: still as handed out."));
        var types = needed.Where(statement => statement.IsType).SelectMany(type => type.Made).ToHashSet();
        return (new Examination(Name, [.. student.Steps(needed), .. Tests(types)]), null);
    }
}
