// Runs a program with its output 150 ms late, as a server on a busy machine or far away.
import { spawn } from "node:child_process";

const [program, ...args] = process.argv.slice(2);
const server = spawn(program, args, { stdio: ["inherit", "pipe", "inherit"] });
server.stdout.on("data", (chunk) => setTimeout(() => process.stdout.write(chunk), 150));
