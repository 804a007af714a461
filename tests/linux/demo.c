/* A small driver of the usual kind. */
struct demo { struct drm_panel panel; struct mipi_dsi_device *dsi; struct regulator *vcc; struct gpio_desc *reset; };
struct row { u8 command, value; };
static const struct row rows[] = { { 0xB0, 1 }, { 0xB1, 2 } };
static const struct drm_display_mode mode = {
	.clock = 30000, .width_mm = 52, .height_mm = 86,
	.hdisplay = 480, .hsync_start = 480 + 20, .hsync_end = 510, .htotal = 540,
	.vdisplay = 800, .vsync_start = 810, .vsync_end = 814, .vtotal = 830,
};

static int prepare(struct drm_panel *panel)
{
	struct demo *demo = container_of(panel, struct demo, panel);
	int error = regulator_enable(demo->vcc);
	if (error)
		goto out;
	msleep(10);
	gpiod_set_value(demo->reset, 0);
	usleep_range(6000, 7000);
	for (int i = 0; i < ARRAY_SIZE(rows); i++)
		mipi_dsi_generic_write(demo->dsi, &rows[i], sizeof(rows[i]));
	mipi_dsi_dcs_exit_sleep_mode(demo->dsi);
	msleep(120);
	error = mipi_dsi_dcs_set_display_on(demo->dsi);
out:
	return error;
}

static int unprepare(struct drm_panel *panel)
{
	struct demo *demo = container_of(panel, struct demo, panel);
	mipi_dsi_dcs_enter_sleep_mode(demo->dsi);
	msleep(120);
	regulator_disable(demo->vcc);
	gpiod_set_value(demo->reset, 1);
	msleep(300);
	return 0;
}

static int get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &mode);
}

static const struct drm_panel_funcs functions = { .prepare = prepare, .unprepare = unprepare, .get_modes = get_modes };

static int probe(struct mipi_dsi_device *dsi)
{
	struct demo *demo = devm_kzalloc(&dsi->dev, sizeof(*demo), GFP_KERNEL);
	demo->vcc = devm_regulator_get(&dsi->dev, "vcc");
	demo->reset = devm_gpiod_get(&dsi->dev, "reset", GPIOD_OUT_HIGH);
	demo->dsi = dsi;
	dsi->lanes = 2;
	dsi->format = MIPI_DSI_FMT_RGB565;
	dsi->mode_flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_BURST | MIPI_DSI_MODE_LPM;
	drm_panel_init(&demo->panel, &dsi->dev, &functions, DRM_MODE_CONNECTOR_DSI);
	return mipi_dsi_attach(dsi);
}

static const struct of_device_id matches[] = { { .compatible = "example,demo" }, { } };
static struct mipi_dsi_driver driver = { .probe = probe, .driver = { .of_match_table = matches } };
