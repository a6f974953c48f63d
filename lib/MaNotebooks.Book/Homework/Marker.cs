using System.Collections.Concurrent;
using System.Text.Json;

namespace MaNotebooks.Book.Homework;

/// <summary>One line of the table of marks. A file that cannot be marked has one, with no check.</summary>
internal sealed record MarkedAnswer(string File, string Notebook, string Check, Mark Mark);

/// <summary>Marks submissions against a workbook's own checks.</summary>
internal sealed class Marker(Workbook workbook, ExaminerProcess examiner)
{
    // The parser runs in this process, and with many more it would overflow the stack for the whole class.
    private const int MostOpenBrackets = 500;

    private readonly AnswerKey[] keys =
        [.. workbook.Chapters.Select(path => new AnswerKey(NotebookDocument.Read(path), workbook))];

    private readonly ConcurrentDictionary<string, AnswerKey?> keysOfFiles = [];

    /// <summary>The workbook's notebook that a file is a copy of, if it is.</summary>
    public AnswerKey? KeyOf(string file) => keysOfFiles.GetOrAdd(file, _ => Read(file).Notebook is { } notebook
        ? keys.Select(key => (Key: key, Resemblance: key.Resemblance(notebook)))
            .Where(match => match.Resemblance is not null)
            .OrderByDescending(match => match.Resemblance)
            .FirstOrDefault().Key
        : null);

    /// <summary>A test that fails the lecturer's own solution would fail the whole class.</summary>
    public async Task RequireSoundKeysAsync(IEnumerable<Submission> submissions, CancellationToken cancellation)
    {
        NotebookLibrary.Install(workbook.Notebooks);
        foreach (AnswerKey key in submissions.SelectMany(one => one.Files).Select(KeyOf).OfType<AnswerKey>().Distinct())
        {
            Question[] own = [.. key.OwnQuestions];
            var marks = await MarkAsync([.. own.Select(question => question.For(key.Code))], cancellation);
            if (own.Zip(marks).FirstOrDefault(pair => pair.Second.Result != Result.Right) is ({ } failed, var mark))
            {
                string remedy = mark.Result == Result.Unanswered
                    ? "Run this in the workbook that has your solutions, and not in the hand-out."
                    : "Mend your solution or its test.";
                throw new BadInputException(
                    $"In the workbook's own {key.FileName}, the check '{failed.Name}' does not pass, so nothing was "
                    + $"marked. {remedy}\n{mark.Feedback}");
            }
        }
    }

    public async Task<IReadOnlyList<MarkedAnswer>> MarkAsync(Submission submission, CancellationToken cancellation)
    {
        List<(string File, string Notebook, string Check, (Examination?, Mark?) Plan)> rows = [];
        foreach (string file in submission.Files)
        {
            string name = file == submission.Place ? Path.GetFileName(file)
                : Path.GetRelativePath(submission.Place, file).Replace('\\', '/');
            var (notebook, fault) = Read(file);
            if (notebook is null || KeyOf(file) is not { } key)
            {
                fault ??= "It is like none of those in the workbook's notebooks folder, by its title, name or checks.";
                rows.Add((name, name, "", (null, new Mark(Result.Error, fault))));
                continue;
            }

            var code = new NotebookCode(notebook, workbook);
            rows.AddRange(key.Questions.Select(question => (name, key.FileName, question.Name, question.For(code))));
        }

        if (rows.Count == 0)
            return [new("", "", "", new Mark(Result.Error, "There is no notebook with a check in it."))];
        var marks = await MarkAsync([.. rows.Select(row => row.Plan)], cancellation);
        return [.. rows.Zip(marks, (row, mark) => new MarkedAnswer(row.File, row.Notebook, row.Check, mark))];
    }

    private static (NotebookDocument? Notebook, string? Fault) Read(string file)
    {
        try
        {
            var notebook = NotebookDocument.Read(file);
            int deepest = notebook.Cells.Select(cell => BracketDepth(cell.Source)).DefaultIfEmpty().Max();
            return deepest <= MostOpenBrackets ? (notebook, null) : (null, $"A cell has {deepest} brackets open.");
        }
        catch (Exception fault) when (fault is InputFileException or IOException or UnauthorizedAccessException
            or JsonException or ArgumentException or InvalidOperationException)
        {
            // The student reads this, and need not see the lecturer's folders.
            string cause = fault.Message.Replace(file, Path.GetFileName(file), StringComparison.Ordinal);
            return (null, $"It cannot be read as a notebook. Hand in the .ipynb file itself, unpacked.\n{cause}");
        }
    }

    private static int BracketDepth(string code)
    {
        int depth = 0, deepest = 0;
        foreach (char letter in code)
        {
            depth = letter is '(' or '[' or '{' ? depth + 1 : letter is ')' or ']' or '}' ? depth - 1 : depth;
            deepest = Math.Max(deepest, depth);
        }

        return deepest;
    }

    private async Task<Mark[]> MarkAsync((Examination? Examination, Mark? Mark)[] plans, CancellationToken cancellation)
    {
        Examination[] examinations = [.. plans.Select(plan => plan.Examination).OfType<Examination>()];
        var earned = new Queue<Mark>(await examiner.MarkAsync(examinations, cancellation));
        return [.. plans.Select(plan => plan.Mark ?? earned.Dequeue())];
    }
}
