// `#!pieces FILE` runs the cells of another chapter that start with "// Piece:", as they were last saved.
class LoadPieces : Microsoft.DotNet.Interactive.Commands.KernelCommand
{
    public string File { get; set; }

    public static void AddTo(Microsoft.DotNet.Interactive.Kernel kernel)
    {
        const string Name = "#!pieces";
        if (kernel.KernelInfo.SupportedDirectives.Any(known => known.Name == Name))
            return;
        var directive = new Microsoft.DotNet.Interactive.Directives.KernelActionDirective(Name)
        {
            Description = "Runs the pieces of STRCS that another chapter holds.",
            Parameters = { new("--file") { AllowImplicitName = true, Required = true, TypeHint = "file" } },
        };
        kernel.AddDirective<LoadPieces>(directive, async (command, cell) =>
        {
            try
            {
                foreach (string code in ChapterPieces.Read(command.File))
                {
                    // The kernel would pass over a piece that does not compile.
                    var result = await kernel.SendAsync(new Microsoft.DotNet.Interactive.Commands.SubmitCode(code));
                    var failed = result.Events.OfType<Microsoft.DotNet.Interactive.Events.CommandFailed>().FirstOrDefault();
                    if (failed == null)
                        continue;
                    string heading = code.TrimStart().Split('\n')[0].Trim();
                    cell.Fail(cell.Command, message: $"In {command.File}, mend and save the cell '{heading}'\n{failed.Message}");
                    return;
                }
            }
            catch (InputFileException problem)
            {
                cell.Fail(cell.Command, message: problem.Message);
            }
        });
    }
}

LoadPieces.AddTo(Microsoft.DotNet.Interactive.Kernel.Root);
