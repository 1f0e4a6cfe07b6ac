/**
 * The package's entry. It needs no server and no database.
 *
 * If you come from another library, these are our names for its own. Names that are not here are the same.
 *
 * Atlas
 * - `Atlas::text('openai', model)`: `createLLM({ provider: "openai" }).text(model)`
 * - `AgentDefinition`, `systemPrompt()`, `Atlas::agent(key)->chat()`: `Agent`, `static instructions`, `TheClass.ask()`
 * - An agent's `withMessages`, `withVariables`, `withMetadata`, `withSchema`, `usingJsonMode`: the options `messages`,
 *   `variables`, `metadata`, `schema`, `schemaMode: "json"`
 * - `ToolDefinition`, `parameters()`, `handle()`, `getMeta()`, `ToolResult::error()`: `Tool`, `schema`, `execute()`,
 *   `context.metadata`, `throw`
 * - The agent registry, `ListAgentsTool`, `DelegateToAgentTool`: `delegates`
 * - `UserMessage`, `AssistantMessage`, `Image::fromUrl`: `{ role, content }`, `Media.fromUrl`
 * - `usage->totalTokens()`, `meta`, `agentKey()`, `systemPrompt`: `result.totalTokens`, `metadata`, `agent`, `instructions`
 * - A stream's `then()`, `getText()`, `getUsage()`: `onComplete()`, `text`, `usage`
 * - `PendingExecution`, `executionId`, `then()`, `catch()`: `PendingRun`, `id`, `onSuccess()`, `onFailure()`
 * - `onConnection()`, `queue` in `config/atlas.php`: `connect({ databaseUrl, config: { queue } })`
 * - `for($user)`, `forConversation($id)`: `createConversation(Agent, { user })`, `loadConversation`
 * - Prism's schemas, the `structured.*` pipelines: JSON Schema or Zod, a middleware's `structured`
 *
 * AtlasMind
 * - `id`, `name`, `systemPrompt`, `skills`: `key`, `displayName`, `instructions`, `tools` (an empty list is none)
 * - The orchestrator's selection, the default agent: `createRouter(agents, fallback)`
 * - `/project` and its ephemeral sub-agents: `/project` with `approvePlan`
 *
 * NodeLLM
 * - `NodeLLM.chat()`, `NodeLLM.registerProvider()`: `chat()`, `registerProvider()`
 * - `Agent<Result>`, `result.parsed`: `Agent<Inputs, Structured>`, `result.data`
 * - `total_tokens`, `usage.cost`, `toolCall.function.name`: `totalTokens`, `costUsd` (a decimal string), `call.name`
 * - `strict` in the schema's constructor: `withSchema(schema, { strict: false })`, `static strict`
 * - `ChatResponse`, `fetchWithTimeout`, `requestTimeout`: `ContentResponse`, `this.fetch`, `request.signal`
 * - The system message among a provider's `messages`: `request.instructions`
 * - `createAgentSession`, `createChat`, `loadAgentSession`: `createConversation`, `loadConversation`, with no tables to add
 *
 * @packageDocumentation
 */

export { z } from "zod";
export type { Hooks } from "./agents/hooks.ts";
export type {
  Middleware,
  ModelContext,
  ModelReply,
  RunContext,
  StructuredContext,
  ToolCallContext,
} from "./agents/middleware.ts";
export { SchemaSelfCorrection } from "./agents/middleware.ts";
export type { Plan } from "./agents/project/terms.ts";
export type { Result } from "./agents/result.ts";
export type { Candidate } from "./agents/routing/score.ts";
export { type Config, defineConfig } from "./catalog/config.ts";
export { isSwitchboardError, SwitchboardError } from "./core/errors.ts";
export type { Message, ToolCall } from "./core/messages.ts";
export type { Price } from "./core/price.ts";
export type { Annotation, FinishReason, ProviderToolCall, Step } from "./core/run.ts";
export type { Usage } from "./core/usage.ts";
export { Agent, type AgentClass, type AgentOptions, type AskOptions, defineAgent } from "./library/agent.ts";
export type { Channel } from "./library/broadcast.ts";
export { type Chat, chat } from "./library/chat.ts";
export type { Definition, Instructions, Tools } from "./library/definition.ts";
export type { HistoryMessage } from "./library/history.ts";
export { createLLM, type LLM } from "./library/llm.ts";
export { Media, type MediaSource } from "./library/media.ts";
export type { PendingRun } from "./library/pending-run.ts";
export { type CustomProvider, type LLMOptions, registerProvider } from "./library/provider-source.ts";
export type { RequestBuilder } from "./library/request-builder.ts";
export { type ClassRoute, createRouter } from "./library/router.ts";
export { RunFailedError } from "./library/run-error.ts";
export type { Chunk, RunStream } from "./library/stream.ts";
export { defineTool, Tool, type ToolDefinition } from "./library/tool.ts";
export { BaseProvider, type ChatRequest, type ChatResponse, type ContentResponse } from "./providers/base-provider.ts";
export { BASIC_CAPABILITIES, type Capabilities } from "./providers/capabilities.ts";
export type {
  EmbeddingRequest,
  Embeddings,
  ModelRequest,
  PromptMessage,
  Provider,
  ProviderEvent,
} from "./providers/provider.ts";
export { ProviderError } from "./providers/provider-error.ts";
export { ScriptedProvider, type ScriptedReply } from "./providers/scripted.ts";
export { Schema, type SchemaBuilder } from "./schemas/builder.ts";
export type { Infer, SchemaSource } from "./schemas/compile-schema.ts";
export type { ToolContext } from "./tools/tool.ts";
