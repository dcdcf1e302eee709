-- AlterTable
ALTER TABLE "Equipment" ADD COLUMN "overview" TEXT;
ALTER TABLE "Equipment" ADD COLUMN "specs" JSONB;
