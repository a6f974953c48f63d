// A stopped cell leaves its variables empty, and Run All goes on. A later cell that needs one is told so.
#r "Microsoft.CodeAnalysis"
#r "Microsoft.CodeAnalysis.CSharp"

using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

var csharp = (CSharpKernel)Kernel.Root.FindKernelByName("csharp");

// Each name that a stopped or skipped cell would have made, with what became of that cell.
var unfinished = new ConcurrentDictionary<string, string>();

SyntaxNode Parse(string code) =>
    CSharpSyntaxTree.ParseText(code, new CSharpParseOptions(kind: SourceCodeKind.Script)).GetRoot();

string NameDeclaredBy(SyntaxNode node) => node switch
{
    VariableDeclaratorSyntax variable => variable.Identifier.Text,
    SingleVariableDesignationSyntax variable => variable.Identifier.Text,
    MethodDeclarationSyntax method => method.Identifier.Text,
    BaseTypeDeclarationSyntax type => type.Identifier.Text,
    _ => null,
};

// The names that later cells can see: none from inside a block, a loop, a function or a type.
IEnumerable<string> NamesMade(SyntaxNode cell)
{
    bool IsOpen(SyntaxNode node) => node is ExpressionStatementSyntax
        || node is not (StatementSyntax or LambdaExpressionSyntax or MethodDeclarationSyntax or TypeDeclarationSyntax);
    return cell.DescendantNodes(IsOpen).Select(NameDeclaredBy).OfType<string>();
}

bool IsAssigned(SyntaxNode name) => name.Parent is AssignmentExpressionSyntax assignment
    && assignment.Left == name && assignment.IsKind(SyntaxKind.SimpleAssignmentExpression);

bool IsMemberOrLabel(SyntaxNode name) => name.Parent is NameColonSyntax or NameEqualsSyntax or MemberBindingExpressionSyntax
    || (name.Parent is MemberAccessExpressionSyntax access && access.Name == name);

// The names that a cell reads, and neither declares nor assigns.
IEnumerable<string> NamesNeeded(SyntaxNode cell)
{
    var names = cell.DescendantTokens()
        .Where(token => token.IsKind(SyntaxKind.IdentifierToken) && !IsMemberOrLabel(token.Parent));
    var byReading =
        names.ToLookup(token => token.Parent is SimpleNameSyntax && !IsAssigned(token.Parent), token => token.Text);
    return byReading[true].Except(byReading[false]);
}

// A number that was never computed is zero, and would pass for a result.
bool HasValue(string name) => csharp.TryGetValue(name, out object value) && value is not null
    && !(value is ValueType && value.Equals(Activator.CreateInstance(value.GetType())));

void MarkUnfinished(string code, string fate)
{
    foreach (string name in NamesMade(Parse(code)))
        unfinished[name] = fate;
}

csharp.AddMiddleware(async (command, cell, next) =>
{
    if (command is not SubmitCode { Code: var code })
    {
        await next(command, cell);
        return;
    }

    if (!unfinished.IsEmpty)
    {
        SyntaxNode syntax = Parse(code);
        if (NamesNeeded(syntax).FirstOrDefault(name => unfinished.ContainsKey(name) && !HasValue(name)) is { } missing)
        {
            string fate = unfinished[missing];
            string message = $"Skipped: this cell needs '{missing}', and the cell that makes it was {fate}.\n"
                + "Run again from the cell that you stopped.";
            MarkUnfinished(code, "skipped");
            cell.Fail(cell.Command, message: message);
            return;
        }

        foreach (string name in NamesMade(syntax))
            unfinished.TryRemove(name, out _);
    }

    using var watch = cell.KernelEvents.Subscribe(new OnStop(() => MarkUnfinished(code, "stopped")));
    await next(command, cell);
});

// Any failure cancels a cell's token, so only the kernel's message tells a stop from an error.
class OnStop(Action act) : IObserver<KernelEvent>
{
    public void OnNext(KernelEvent happened)
    {
        if (happened is CommandFailed { Exception: null, Message: "Command cancelled." })
            act();
    }

    public void OnCompleted() { }

    public void OnError(Exception error) { }
}
