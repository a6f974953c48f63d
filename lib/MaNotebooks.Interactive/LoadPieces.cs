using MaNotebooks.Display.Pieces;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;
using Microsoft.DotNet.Interactive.Events;

namespace MaNotebooks.Interactive;

/// <summary><c>#!pieces FILE</c> runs the pieces of STRCS in another chapter, as they were last saved.</summary>
internal sealed class LoadPieces : KernelCommand
{
    public const string Directive = "#!pieces";

    public required string File { get; init; }

    public static void AddTo(Kernel kernel, PieceCells pieces)
    {
        var directive = new KernelActionDirective(Directive)
        {
            Description = "Runs the pieces of STRCS that another chapter holds.",
            Parameters = { new("--file") { AllowImplicitName = true, Required = true, TypeHint = "file" } },
        };
        kernel.AddDirective<LoadPieces>(directive, async (command, cell) =>
        {
            if (await command.FailureInAsync(kernel, pieces, cell) is { } failure)
                cell.Fail(cell.Command, message: failure);
        });
    }

    // Left alone, the kernel would pass over a piece that does not compile.
    private async Task<string?> FailureInAsync(Kernel kernel, PieceCells pieces, KernelInvocationContext cell)
    {
        try
        {
            foreach (string code in pieces.AreChecked ? ChapterPieces.ReadWithGaps(File) : ChapterPieces.Read(File))
            {
                if (pieces.PieceOf(code) is { } piece)
                {
                    await pieces.TryAsync(piece, code, cell.CancellationToken);
                    if (PieceLedger.Current.RemarkOnLoading(piece) is { } remark)
                        Console.WriteLine(remark);
                    continue;
                }

                KernelCommandResult result = await kernel.SendAsync(new SubmitCode(code));
                if (result.Events.OfType<CommandFailed>().FirstOrDefault() is { } failed)
                    return $"In {File}, mend and save the cell '{ChapterPieces.HeadingOf(code)}'\n{failed.Message}";
            }

            return null;
        }
        catch (InputFileException problem)
        {
            return problem.Message;
        }
    }
}
