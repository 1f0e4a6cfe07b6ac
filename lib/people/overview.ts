import type { Actor } from "../access/actor.ts";
import { usableAgents } from "../catalog/agent-access.ts";
import type { AvatarChoice } from "../catalog/avatar-shape.ts";
import { loadCatalog } from "../catalog/catalog.ts";
import { defaultModelFor, followsDefault } from "../catalog/model-access.ts";
import { publicAddress } from "../catalog/public-address.ts";
import { actualModelKey, isDemoModel } from "../catalog/resolve.ts";
import { DEFAULT_KEY } from "../core/keys.ts";
import { DATA_STARTER } from "../providers/demo/data.ts";
import { offersSample } from "../sample/workspace.ts";
import { usableOwnAgents } from "../workspace/own-agents.ts";
import { type AgentAllowance, allowanceOf, type ModelOption, modelOptions } from "./composer-options.ts";

export interface AgentChoice extends AgentAllowance {
  key: string;
  name: string;
  description: string;
  model: string;
  starters: string[];
  avatar?: AvatarChoice;
  /** It is told what the user says about themselves. */
  personal?: boolean;
  /** A member made it. Neither the router nor a project gives it work. */
  own?: boolean;
}

/** What the chat needs to know about its user and workspace. */
export interface Overview {
  user: Actor;
  agents: AgentChoice[];
  /** The models that this user may choose. */
  models: ModelOption[];
  /** No model is connected, so the scripted demo answers. */
  demo: boolean;
  /** This user sees one assistant, and not the agents behind it. */
  hideDelegation: boolean;
  /** Admins may read the text of this user's runs. */
  adminsReadMessages: boolean;
  /** This user can add the sample workspace, and there is no agent of their own yet. */
  offerSample: boolean;
  /** Where people open Switchboard, if that was set. */
  publicUrl?: string;
}

export async function overviewFor(user: Actor): Promise<Overview> {
  const catalog = await loadCatalog();
  const agents: AgentChoice[] = usableAgents(catalog, user).map(({ key, body, source }) => ({
    key,
    name: body.name,
    description: body.description ?? body.role ?? "",
    starters: [
      ...(source === "built-in" && isDemoModel(catalog, DEFAULT_KEY) ? [DATA_STARTER] : []),
      ...(body.starters ?? []),
    ],
    avatar: body.avatar,
    personal: body.personal,
    model: followsDefault(key, body) ? defaultModelFor(catalog, user) : actualModelKey(catalog, body.model),
    ...allowanceOf(catalog, user, key, body),
  }));
  for (const { key, name, description, model, tools, sharedBy } of await usableOwnAgents(catalog, user)) {
    // Whoever picks it should know that a colleague wrote it, and not an admin.
    const about = [sharedBy ? `Shared by ${sharedBy}.` : "Your own agent.", description].join(" ").trim();
    const allowance = allowanceOf(catalog, user, key, { name, instructions: "", model, allowedModels: [model], tools });
    agents.push({ key, name, description: about, model, starters: [], personal: true, own: true, ...allowance });
  }
  const offerSample = user.role === "admin" && offersSample(catalog);
  const hideDelegation = user.role !== "admin" && catalog.settings.hideDelegation === true;
  const adminsReadMessages = catalog.settings.adminsReadMessages === true;
  return {
    user,
    agents,
    models: modelOptions(catalog, user),
    hideDelegation,
    adminsReadMessages,
    offerSample,
    publicUrl: publicAddress(catalog.settings),
    demo: isDemoModel(catalog, DEFAULT_KEY),
  };
}
