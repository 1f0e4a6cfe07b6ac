import ours from "../../../next.config.mjs";

export default { ...ours, serverExternalPackages: [], experimental: {} };
