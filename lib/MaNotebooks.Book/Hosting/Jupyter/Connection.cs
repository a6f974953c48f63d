using System.Text;
using System.Text.Json;

namespace MaNotebooks.Book.Hosting.Jupyter;

/// <summary>
/// The connection file with which Jupyter starts a kernel: where to listen, and the key that signs messages.
/// </summary>
internal sealed record Connection(
    string Shell, string Control, string Stdin, string IoPub, string Heartbeat, byte[] Key)
{
    public static Connection Read(string path)
    {
        JsonElement? file = JsonText.Values(path) is [{ ValueKind: JsonValueKind.Object } only] ? only : null;
        InputFileException Refusal(string problem) => new(path, null, problem);
        string Field(string name) =>
            file.At(name)?.ToString() ?? throw Refusal($"this is not a connection file: it has no {name}.");
        void Require(string name, string supported)
        {
            if (Field(name) != supported)
                throw Refusal($"its {name} is {Field(name)}, and this kernel has only {supported}.");
        }

        // NetMQ's ipc is not ZeroMQ's, so no client could connect to it.
        Require("transport", "tcp");
        Require("signature_scheme", "hmac-sha256");
        if (Field("key") == "")
            throw Refusal("its key is empty, so anyone here could run code as you. Let Jupyter choose a key.");

        string Address(string socket) => $"tcp://{Field("ip")}:{Field($"{socket}_port")}";
        byte[] key = Encoding.UTF8.GetBytes(Field("key"));
        return new(Address("shell"), Address("control"), Address("stdin"), Address("iopub"), Address("hb"), key);
    }
}
